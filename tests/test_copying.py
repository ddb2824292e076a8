"""Copied and pickled solvers."""

import copy
import pickle
from pathlib import Path

import pytest

from cdcl import Solver
from cdcl.study.families import tseitin_grid
from propagators import Propagator
from tests.oracles import SETTINGS, assert_model, assert_refutation

GUARDED = [[*clause, 41] for clause in tseitin_grid(5, 5)]
SAVED = Path(__file__).parent / "saved"


def half_way(**settings):
    solver = Solver([*GUARDED, [42], [-42, 43, 44]], with_proof=True, **settings)
    solver.conf_budget(150)
    assert solver.solve_limited([-41]) is None
    return solver


def finish(solver):
    assert solver.solve() is True
    assert_model(solver.get_model(), [*GUARDED, [42], [43, 44]])
    assert solver.solve([-41, 45]) is False and solver.get_core() == [-41]
    solver.add_clause([-41])
    assert solver.solve() is False
    assert_refutation([*GUARDED, [42], [-42, 43, 44], [-41]], solver.get_proof())


@pytest.mark.parametrize(
    "clone", [copy.copy, copy.deepcopy, lambda s: pickle.loads(pickle.dumps(s))]
)
@pytest.mark.parametrize("name", SETTINGS)
def test_a_copy_knows_all_that_the_original_does_and_goes_its_own_way(name, clone):
    with half_way(**SETTINGS[name]) as original, clone(original) as twin:
        assert twin.__getstate__() == original.__getstate__()
        finish(twin)
        finish(original)


def test_a_copy_keeps_the_last_answer_and_the_phases():
    with Solver([[1, 2]]) as solver:
        solver.set_phases([1, 2])
        assert solver.solve([-1]) is True
        assert copy.copy(solver).get_model() == [-1, 2]
        assert solver.solve([-1, -2]) is False
        twin = copy.copy(solver)
        assert sorted(twin.get_core()) == [-2, -1]
        assert twin.solve() and twin.get_model() == [1, 2]
        solver.add_clause([])
        assert copy.copy(solver).solve() is False


def test_a_solver_pickled_in_format_1_still_opens():
    """The file is `half_way(**SETTINGS["dip"])` as the first release wrote it. Never rewrite it."""
    with pickle.loads((SAVED / "solver-1.pickle").read_bytes()) as solver:
        assert solver.accum_stats()["conflicts"] == 150
        assert solver.__getstate__()["engine"]["definitions"]
        finish(solver)


def test_a_later_format_is_refused():
    with pytest.raises(ValueError, match="later release"):
        Solver().__setstate__({"version": 99})


def test_what_cannot_be_copied_says_why(tmp_path):
    with Solver(proof=tmp_path / "proof") as solver, pytest.raises(TypeError, match="proof file"):
        copy.copy(solver)
    with Solver() as solver, pytest.raises(TypeError, match="disconnect"):
        solver.connect_propagator(Propagator())
        copy.copy(solver)
