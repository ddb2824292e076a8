"""The hooks suite: what it costs to look into the search, or to take part in it."""

import time
from collections import deque
from collections.abc import Callable, Iterable

import click

from cdcl import Solver
from cdcl.formats import read_dimacs
from cdcl.study.families import random_ksat
from propagators import Propagator

Clauses = Iterable[list[int]]


def with_idle_propagator(solver: Solver) -> None:
    solver.connect_propagator(Propagator())
    solver.solve_limited()


# All of these make the same search, conflict for conflict.
WAYS: dict[str, tuple[dict, Callable[[Solver], object]]] = {
    "1uip": ({"learn": "1uip"}, Solver.solve_limited),
    "with a native propagator that does nothing": ({"learn": "1uip"}, with_idle_propagator),
    "iterating over the conflicts": ({"learn": "1uip"}, lambda s: deque(s.conflicts(), maxlen=0)),
    "first UIP in Python, checked": (
        {"learn": lambda conflict: conflict.first_uip_clause()},
        Solver.solve_limited,
    ),
}


@click.command("hooks", context_settings={"show_default": True})
@click.argument("files", nargs=-1, type=click.Path(exists=True, dir_okay=False))
@click.option("--conflicts", type=click.IntRange(min=1), default=100_000, help="For each run.")
@click.option("--repeats", type=click.IntRange(min=1), default=3, help="The best one counts.")
def command(files: tuple[str, ...], conflicts: int, repeats: int) -> None:
    """Conflicts per CPU second with and without Python schemes, observers and propagators.

    Without FILES, on random 3-SAT with 250 variables.
    """
    formulas = [read_dimacs(file) for file in files] or [random_ksat(250, 1065)]
    rates = dict.fromkeys(WAYS, 0.0)
    for _ in range(repeats):
        for name in WAYS:  # In turns, so that a busy spell hits all.
            rates[name] = max(rates[name], _rate(name, formulas, conflicts))
    for name, rate in rates.items():
        print(f"{name:<45}{rate:>10,.0f} conflicts/s{rates['1uip'] / rate:>7.2f} x the time")


def _rate(way: str, formulas: list[Clauses], budget: int) -> float:
    settings, run = WAYS[way]
    conflicts, seconds = 0, 0.0
    for formula in formulas:
        with Solver(formula, **settings) as solver:
            solver.conf_budget(budget)
            started = time.process_time()
            run(solver)
            seconds += time.process_time() - started
            conflicts += solver.accum_stats()["conflicts"]
    if not conflicts:
        raise click.ClickException("these formulas are solved without a conflict")
    return conflicts / seconds
