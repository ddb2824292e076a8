"""One call that compares a function with the reference."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from random import Random
from typing import TYPE_CHECKING, Any

from tvb.testing._extra import require_hypothesis
from tvb.testing._reference import brute_force
from tvb.testing._strategies import Case, dags, digraphs

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

FindsPairs = Callable[[list[tuple[int, int]], int, int], Iterable[Iterable[Any]]]


class Counterexample(AssertionError):
    """The function under test is wrong on `case`."""

    def __init__(self, case: Case, complaint: str) -> None:
        super().__init__(case, complaint)
        self.case = case

    def __str__(self) -> str:
        edges, source, sink = self.case
        return f"edges={edges}, source={source!r}, sink={sink!r}: {self.args[1]}"


def check(
    function: FindsPairs,
    graphs: SearchStrategy[Case] | None = None,
    *,
    examples: int = 500,
    seed: int = 0,
) -> None:
    """Raises a shrunk `Counterexample` if the function disagrees with `brute_force`, or raises.

    `function(edges, source, sink)` must return the minimal separating pairs, each once, in any
    order and either way round. `graphs` is `dags() | digraphs()` unless given. The same seed
    tries the same graphs.
    """
    require_hypothesis()
    from hypothesis import HealthCheck, Phase, find, settings
    from hypothesis.errors import NoSuchExample

    if not callable(function):
        raise TypeError(f"expected a function to check, not {function!r}")
    failures: list[Counterexample] = []

    def fails(case: Case) -> bool:
        failure = _compare(function, Case(*case))
        if failure is not None:
            failures[:] = [failure]
        return failure is not None

    patient = settings(
        max_examples=examples,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[Phase.generate, Phase.shrink],
        suppress_health_check=list(HealthCheck),
    )
    try:
        find(
            dags() | digraphs() if graphs is None else graphs,
            fails,
            settings=patient,
            random=Random(seed),
        )
    except NoSuchExample:
        return
    # Hypothesis ends by running the smallest failing case once more.
    raise failures[0]


def _compare(function: FindsPairs, case: Case) -> Counterexample | None:
    expected = brute_force(*case).pairs
    try:
        # The function gets a copy, which it is free to change.
        returned = [tuple(pair) for pair in function(list(case.edges), case.source, case.sink)]
        found = {frozenset(pair) for pair in returned if len(pair) == 2}
    except Exception as error:
        failure = Counterexample(case, f"expected the pairs {_show(expected)}, got {error!r}")
        failure.__cause__ = error
        return failure
    if found == expected and len(returned) == len(expected):
        return None
    return Counterexample(case, f"expected the pairs {_show(expected)}, got {_show(returned)}")


def _show(pairs: Iterable[Iterable[Any]]) -> list[tuple[Any, ...]]:
    return sorted((tuple(sorted(pair, key=repr)) for pair in pairs), key=repr)
