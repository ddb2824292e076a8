"""The record of one run."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

ROOT = Path(__file__).parents[2]


@dataclass(frozen=True)
class Run:
    outcome: Literal["sat", "unsat", "timeout", "bad model", "crash"]
    seconds: float
    """CPU time of solving alone, without reading and loading."""
    conflicts: int | None = None
    detail: str = ""

    def fault(self, satisfiable: bool | None) -> str | None:
        """What is wrong with this run, if anything, given the right answer."""
        if self.outcome == "crash":
            return f"crashed, {self.detail}"
        if self.outcome == "bad model":
            return "WRONG ANSWER, the model does not satisfy the formula"
        if (self.outcome, satisfiable) in [("sat", False), ("unsat", True)]:
            return f"WRONG ANSWER, {self.outcome.upper()}"
        return None
