"""The checks that the compiled phases pass catch every error in the printed paper."""

import pytest
from hypothesis import find, given, settings

from tvb.testing import dags, digraphs

from .paper_model import Misprint, Model
from .postconditions import BrokenPromise, check_trace, compiled_trace, parse
from .small_graphs import all_dags

DIAMOND = "0>1 0>2 1>3 2>3"
SHORTCUT = "0>2 0>1 0>3 1>4 2>3 3>4"
# For each misprint: whether it is in the algorithm for DAGs, a graph, and the phase that fails.
COUNTEREXAMPLES = {
    Misprint.NO_REDIRECTION: (True, "0>1 0>2 1>2 1>3 2>3", "B"),
    Misprint.SEARCH_FROM_W: (True, "0>1 1>2", "B"),
    Misprint.ON_BOTH_PATHS: (True, DIAMOND, "C"),
    Misprint.OVERWRITTEN_MINIMUM: (True, "0>1 0>2 1>2", "C, min-reachable"),
    Misprint.MINIMUM_IN_ELSE: (True, "0>1 0>3 1>2 1>4 2>3 3>4", "C, min-reachable"),
    Misprint.CROSSINGS_USE_THE_PATHS: (True, "0>1 0>3 1>2 1>3 2>5 3>4 4>5", "C"),
    Misprint.NUMBERS_AS_POSITIONS: (False, "0>3 0>2 3>1 1>4 2>4", "E"),
    Misprint.PATH_VERTEX_UNLABELLED: (False, SHORTCUT, "C"),
    Misprint.LABELLED_ROOT_SKIPPED: (False, SHORTCUT, "C"),
    Misprint.MIN_SEARCH_STOPS: (False, "0>1 0>3 1>2 2>3 2>4 3>4", "C, min-reachable"),
    Misprint.COUNTER_NOT_RESET: (True, DIAMOND, "D"),
    Misprint.BOUND_AS_PARTNER: (True, "0>1 0>2 0>3 1>2 1>4 2>4 3>5 4>5", "E"),
}
each_misprint = pytest.mark.parametrize("misprint", Misprint, ids=lambda each: each.name.lower())


def caught(case, on_dag: bool, misprint: Misprint | None) -> str | None:
    """The phase whose check fails on the model, if any."""
    try:
        check_trace(case, Model(case, on_dag=on_dag, misprint=misprint).trace())
    except BrokenPromise as error:
        return error.phase
    return None


@each_misprint
def test_counterexample_fails_only_with_its_misprint(misprint):
    on_dag, arcs, phase = COUNTEREXAMPLES[misprint]
    case = parse(arcs)
    assert caught(case, on_dag, misprint) == phase
    assert caught(case, on_dag, None) is None
    check_trace(case, compiled_trace(case, on_dag=on_dag))


@each_misprint
def test_random_graphs_catch_the_misprint_unaided(misprint):
    on_dag = COUNTEREXAMPLES[misprint][0]
    graphs = dags() if on_dag else digraphs()
    unshrunk = settings(phases=["generate"])
    case = find(graphs, lambda case: caught(case, on_dag, misprint), settings=unshrunk)
    assert caught(case, on_dag, None) is None


@pytest.mark.parametrize("on_dag", [True, False])
def test_corrected_model_is_right_on_small_dags(on_dag):
    assert {caught(case, on_dag, None) for case in all_dags(5)} == {None}


@given(digraphs())
def test_corrected_model_is_right_on_digraphs(case):
    assert caught(case, False, None) is None
