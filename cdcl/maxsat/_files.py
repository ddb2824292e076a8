"""Solves a WCNF file from start to finish: read, search, check."""

from typing import Any

from cdcl.formats import WeightedFormula, read_wcnf
from cdcl.formats.source import StrPath
from cdcl.lab.loading import Learn
from cdcl.maxsat._answer import Answer, Progress
from cdcl.maxsat._solver import MaxSatSolver
from cdcl.stopping import Stop


def solve_wcnf(
    path: StrPath,
    *,
    learn: Learn = "1uip",
    seed: int = 0,
    time_limit: float | None = None,
    conflict_limit: int | None = None,
    progress: Progress | None = None,
    strict: bool = False,
    **options: Any,
) -> Answer[int]:
    """Solve the WCNF file at `path`, or standard input if that is "-".

    The time limit counts from this call. The model and its cost are checked against the file.
    `strict` is as for `read_wcnf`, and the other arguments are those of `MaxSatSolver`.
    """
    stop = Stop(time_limit)
    # A bad option should not wait for a large file to be read.
    with MaxSatSolver(learn=learn, seed=seed, **options):
        formula = read_wcnf(path, strict=strict)
    solver = MaxSatSolver(formula.hard, incremental=False, learn=learn, seed=seed, **options)
    for clause, weight in zip(formula.soft, formula.weights, strict=True):
        solver.add_clause(clause, weight)
    if formula.variables:
        solver.add_clause([formula.variables], 0)  # The model covers all that are declared.
    with stop, solver:  # A signal during the check must not cost the answer either.
        answer = solver.solve(
            time_limit=stop.seconds_left, conflict_limit=conflict_limit, progress=progress
        )
        if answer.solution is not None and _cost(answer.solution, formula) != answer.cost:
            raise RuntimeError("a bug in cdcl: its model does not cost what it should")
        return answer


def _cost(model: list[int], formula: WeightedFormula) -> int:
    return sum(
        weight
        for clause, weight in zip(formula.soft, formula.weights, strict=True)
        if not any(model[abs(literal) - 1] == literal for literal in clause)
    )
