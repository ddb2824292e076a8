"""One solver on one formula, in a process of its own.

`run` starts this module as that process. Ours and the peers have PySAT's methods, so the same
lines time and check them all.
"""

import json
import signal
import subprocess
import sys
import time
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Literal

from cdcl import Solver
from cdcl.formats import Formula, read_dimacs
from cdcl.options import SCHEMES

ROOT = Path(__file__).parent.parent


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


def run(path: Path, solver: str, seed: int, limit: float) -> Run:
    """`solver` is one of our learning schemes, or PySAT's name for a peer."""
    job = json.dumps([str(path.resolve()), solver, seed, limit])
    # The process limits its own CPU time. This wall-clock limit only catches one that hangs.
    patience = 10 * limit + 600
    try:
        process = subprocess.run(
            [sys.executable, "-m", "bench.runs", job],
            cwd=ROOT,
            capture_output=True,
            text=True,
            timeout=patience,
        )
    except subprocess.TimeoutExpired:
        return Run("crash", limit, detail=f"no answer after {patience:g} s of wall-clock time")
    if process.returncode == -signal.SIGPROF:
        return Run("timeout", limit)
    if process.returncode != 0:
        last_words = process.stderr.strip().rpartition("\n")[2]
        return Run("crash", limit, detail=f"exit code {process.returncode}: {last_words}")
    return Run(**json.loads(process.stdout.splitlines()[-1]))


def is_model(model: list[int], formula: Formula) -> bool:
    true = set(model)
    consistent = true.isdisjoint(-literal for literal in model)
    return consistent and not any(true.isdisjoint(clause) for clause in formula)


def _load(formula: Formula, name: str, seed: int) -> Any:
    if name in SCHEMES:
        return Solver(bootstrap_with=formula, learn=name, seed=seed)
    import pysat.solvers

    return pysat.solvers.Solver(name=name, bootstrap_with=list(formula))


def _measure(path: str, name: str, seed: int, limit: float) -> Run:
    formula = read_dimacs(path)
    with _load(formula, name, seed) as solver:
        # SIGPROF has no handler, so the kernel ends the process whatever code it is running.
        signal.setitimer(signal.ITIMER_PROF, limit)
        started = time.process_time()
        satisfiable = solver.solve()
        signal.setitimer(signal.ITIMER_PROF, 0)
        seconds = time.process_time() - started
        try:
            conflicts = solver.accum_stats()["conflicts"]
        except NotImplementedError:  # PySAT does not have every peer's counters.
            conflicts = None
        if not satisfiable:
            return Run("unsat", seconds, conflicts)
        checked = is_model(solver.get_model(), formula)
        return Run("sat" if checked else "bad model", seconds, conflicts)


if __name__ == "__main__":
    print(json.dumps(asdict(_measure(*json.loads(sys.argv[1])))))
