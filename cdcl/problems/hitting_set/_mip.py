"""The integer program of an instance, solved by SCIP."""

import math
from collections.abc import Callable
from importlib import import_module
from typing import NamedTuple

from cdcl.stopping import Stop

# SCIP takes a value within 1e-6 of an integer for that integer. Up to this total weight, all such
# errors together stay far below 1, which is the least that two solutions can differ by.
LARGEST_TOTAL_WEIGHT = 100_000
_BOUND_SLACK = 0.25


class Outcome(NamedTuple):
    solution: list[int]
    lower_bound: int
    nodes: int


def is_installed() -> bool:
    try:
        import_module("pyscipopt")
    except ImportError:
        return False
    return True


def is_exact_for(weights: list[int]) -> bool:
    return sum(weights) <= LARGEST_TOTAL_WEIGHT * math.gcd(*weights)


def solve_with_scip(
    sets: list[list[int]],
    weights: list[int],
    start: list[int],
    seed: int,
    stop: Stop,
    on_bounds: Callable[[int, int], object],
) -> Outcome:
    """Improve on the solution `start`. Precondition: `is_exact_for(weights)`, and none is 0."""
    scip = import_module("pyscipopt")
    unit = math.gcd(*weights)
    model = scip.Model()
    model.hideOutput()
    chosen = [model.addVar(vtype="B", obj=weight // unit) for weight in weights]
    for members in sets:
        model.addCons(scip.quicksum(chosen[element] for element in members) >= 1)
    first = model.createSol()
    for element in start:
        model.setSolVal(first, chosen[element], 1)
    model.addSol(first)
    model.setParam("randomization/randomseedshift", seed % 2**30)
    model.setParam("misc/catchctrlc", False)
    model.setParam("limits/time", min(stop.seconds_left, model.infinity()))
    errors: list[BaseException] = []

    def lower_bound() -> int:
        return unit * math.ceil(max(0.0, float(model.getDualbound())) - _BOUND_SLACK)

    def attend(*_: object) -> None:
        """Python handles signals only while it runs, so SCIP has to call it now and then."""
        try:
            if model.getNSols():
                cost = unit * round(model.getSolObjVal(model.getBestSol()))
                on_bounds(min(lower_bound(), cost), cost)
        except BaseException as error:  # It cannot pass through SCIP.
            errors.append(error)
        if errors or stop():
            model.interruptSolve()

    events = ["NODESOLVED", "LPSOLVED", "FIRSTLPSOLVED", "ROWADDEDLP", "BESTSOLFOUND"]
    model.attachEventHandlerCallback(
        attend, [getattr(scip.SCIP_EVENTTYPE, name) for name in events]
    )
    model.optimizeNogil()
    if errors:
        raise errors[0]
    solution = start
    if model.getNSols():
        best = model.getBestSol()
        solution = [index for index, variable in enumerate(chosen) if best[variable] > 0.5]
    outcome = Outcome(solution, lower_bound(), model.getNTotalNodes())
    model.freeProb()
    return outcome
