"""What `Solver` takes and refuses."""

import numpy as np
import pytest

from cdcl import Solver
from cdcl.formats import Formula
from cdcl.limits import MAX_VARIABLE
from cdcl.study.families import random_ksat


def test_no_clauses():
    with Solver() as solver:
        assert solver.get_status() is solver.get_model() is None
        assert solver.solve() is True
        assert solver.get_model() == []


@pytest.mark.parametrize(
    "clause", [(2, -1), {2, -1}, iter([2, -1]), np.array([2, -1]), [np.int8(2), np.int64(-1)]]
)
def test_a_clause_is_any_iterable_of_integers(clause):
    with Solver([[1], clause]) as solver:
        assert solver.solve(np.array([-3])) is True
        assert solver.get_model() == [1, 2, -3]


@pytest.mark.parametrize(
    ("literals", "error", "message"),
    [
        ([5, 0], ValueError, "0 is not a literal"),
        ([5, 1.0], TypeError, "must be an integer, not 1.0"),
        ([5, True], TypeError, "must be an integer, not True"),
        ([5, np.True_], TypeError, "must be an integer"),
        ([5, "1"], TypeError, "must be an integer"),
        ([5, [1]], TypeError, "must be an integer"),
        ([5, -MAX_VARIABLE - 1], ValueError, "beyond the largest variable"),
        ([5, 2**70], ValueError, "beyond the largest variable"),
        (5, TypeError, "iterable of literals"),
        (b"12", TypeError, "iterable of literals"),
    ],
)
@pytest.mark.parametrize("method", [Solver.add_clause, Solver.solve])
def test_a_bad_literal_is_refused_and_changes_nothing(method, literals, error, message):
    with Solver([[1]]) as solver:
        with pytest.raises(error, match=message):
            method(solver, literals)
        assert solver.solve() is True
        assert solver.get_model() == [1]


def test_a_refused_call_leaves_no_stale_answer():
    with Solver([[1]]) as solver:
        assert solver.solve() is True
        with pytest.raises(ValueError):
            solver.solve([0])
        assert solver.get_status() is solver.get_model() is None


def test_the_largest_variable_is_allowed():
    with Solver([[MAX_VARIABLE, 1], [-1]]) as solver:
        assert solver.solve([-MAX_VARIABLE]) is False
        assert solver.get_core() == [-MAX_VARIABLE]


def test_add_clause_can_report_a_plain_contradiction():
    with Solver([[1, 2]]) as solver:
        assert solver.add_clause([-1], no_return=False) is True
        assert solver.append_formula([[-2]], no_return=False) is False


def test_a_formula_object_gives_the_same_run_as_its_clauses():
    clauses = random_ksat(100, 420)
    with Solver(clauses) as slow, Solver(Formula(clauses)) as fast:
        assert slow.solve() == fast.solve()
        assert slow.accum_stats() == fast.accum_stats()


def test_a_deleted_solver_says_so():
    with Solver() as solver:
        solver.delete()
    with pytest.raises(RuntimeError, match="deleted"):
        solver.solve()


@pytest.mark.parametrize(
    ("settings", "error", "message"),
    [
        ({"learn": "2uip"}, ValueError, "unknown learning scheme '2uip'; choose from 1uip"),
        ({"dip_sighting": 2}, TypeError, "did you mean 'dip_sightings'"),
        ({"learn": "1uip", "pre_dip": True}, ValueError, "does not apply to scheme 1uip"),
        ({"decay": 0}, ValueError, "decay must be from"),
        ({"decay": float("nan")}, ValueError, "decay must be from"),
        ({"core_glue": 2.5}, TypeError, "must be an integer"),
        ({"core_glue": True}, TypeError, "must be an integer"),
        ({"restarts": "no"}, TypeError, "True or False"),
        ({"learn": "dip-paper", "dip_choice": "best"}, ValueError, "one of middle"),
        ({"seed": -1}, ValueError, "seed must be from"),
        ({"seed": 1.5}, TypeError, "seed must be an integer"),
        ({"proof_format": "lrat"}, ValueError, "text or binary"),
    ],
)
def test_bad_settings(settings, error, message):
    with pytest.raises(error, match=message):
        Solver(**settings)


def test_the_initial_phase_decides_free_variables():
    for phase, model in (False, [-1, -2]), (True, [1, 2]):
        with Solver([[1, -2], [-1, 2]], initial_phase=phase) as solver:
            assert solver.solve() is True
            assert solver.get_model() == model
