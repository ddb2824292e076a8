"""First-UIP learning against DIP learning, on Tseitin formulas of growing grids.

A Tseitin formula says that the edges at each vertex sum to an even number, except at one vertex.
That cannot be, but every resolution proof of it is exponential in the side of the grid, and a
first-UIP solver is bound to resolution. DIP learning defines new variables, and so escapes.
"""

import time
from typing import NamedTuple

from cdcl import Solver
from cdcl.study.families import tseitin_grid

SIDES = [6, 8, 10, 12]
CONFLICT_LIMIT = 300_000


class Run(NamedTuple):
    refuted: bool
    conflicts: int
    seconds: float
    definitions: int

    def __str__(self) -> str:
        conflicts = f"{self.conflicts:,}" if self.refuted else "gave up"
        return f"{conflicts:>12}{self.seconds:>9.2f}"


def run(clauses: list[list[int]], scheme: str, conflict_limit: int) -> Run:
    with Solver(bootstrap_with=clauses, learn=scheme) as solver:
        solver.conf_budget(conflict_limit)
        started = time.process_time()
        answer = solver.solve_limited()
        seconds = time.process_time() - started
        stats = solver.accum_stats()
    if answer is True:
        raise AssertionError("an unsatisfiable formula was found satisfiable")
    return Run(answer is False, stats["conflicts"], seconds, stats["definitions"])


def main(sides: list[int] = SIDES, conflict_limit: int = CONFLICT_LIMIT) -> None:
    print(f"Refuting Tseitin formulas on grids, giving up after {conflict_limit:,} conflicts\n")
    print(f"{'':18}{'first-UIP learning':>21}{'DIP learning':>21}")
    print(f"{'grid':>7}{'variables':>11}" + f"{'conflicts':>12}{'seconds':>9}" * 2, "  definitions")
    for side in sides:
        clauses = tseitin_grid(side, side)
        variables = max(abs(literal) for clause in clauses for literal in clause)
        first_uip, dip = (run(clauses, scheme, conflict_limit) for scheme in ("1uip", "dip"))
        grid = f"{side} x {side}"
        print(f"{grid:>7}{variables:>11}{first_uip}{dip}{dip.definitions:>14,}", flush=True)
    print("\nEach definition is a new variable, the AND of two literals that recur as a DIP.")


if __name__ == "__main__":
    main()
