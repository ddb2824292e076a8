"""The hosting of propagators: the protocol, the answers, and DIPs through their reasons."""

import copy
import gc
import weakref
from collections import Counter
from math import prod
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pysat.engines import BooleanEngine

from cdcl import Solver
from cdcl.study.families import random_ksat
from propagators import AcyclicArcs, Propagator
from tests.oracles import (
    SETTINGS,
    any_settings,
    assert_model,
    assert_refutation,
    assert_valid_steps,
    brute_force_models,
    is_satisfiable,
    literals,
    small_formulas,
    uses_dips,
)
from tests.parity_propagator import STYLES, Parities, as_clauses, connect, torus


def solve_with_parities(clauses, groups, assumptions=(), **settings):
    """Each group is a style and some equations, and gets a propagator of its own."""
    whole = [*clauses, *(c for _, equations in groups for c in as_clauses(equations))]
    with Solver(clauses, with_proof=True, **settings) as solver:
        for style, equations in groups:
            connect(solver, Parities(equations, style))
        if solver.solve(assumptions):
            assert_model(solver.get_model(), whole + [[x] for x in assumptions], solver.nof_vars())
        else:
            assert not is_satisfiable(whole, solver.get_core() or [])
        answer = solver.solve()
        given_clauses = solver.get_propagator_clauses()
        assert {frozenset(c) for c in given_clauses} <= {frozenset(c) for c in whole}
        if answer:
            assert_model(solver.get_model(), whole, solver.nof_vars())
        check = assert_valid_steps if answer else assert_refutation
        check([*clauses, *given_clauses], solver.get_proof())
        return answer, solver.accum_stats()


equation_lists = st.lists(
    st.tuples(st.lists(st.integers(1, 7), min_size=1, max_size=4, unique=True), st.booleans()),
    max_size=4,
)
groups = st.lists(st.tuples(st.sampled_from(STYLES), equation_lists), min_size=1, max_size=3)


@given(
    small_formulas().map(lambda c: c[:8]), groups, st.lists(literals(7), max_size=3), any_settings
)
def test_small_problems_with_several_propagators(clauses, groups, assumptions, settings):
    solve_with_parities(clauses, groups, assumptions, **settings)


@given(groups, any_settings)
def test_enumeration_gives_exactly_the_models(groups, settings):
    with Solver([[7, -7]], **settings) as solver:
        for style, equations in groups:
            connect(solver, Parities(equations, style))
        whole = [clause for _, equations in groups for clause in as_clauses(equations)]
        assert sorted(solver.enum_models()) == sorted(brute_force_models(whole, 7))


@pytest.mark.parametrize("style", ["eager", "late", "mixed"])
@pytest.mark.parametrize("name", SETTINGS)
def test_dips_through_propagators(name, style):
    total = Counter()
    for seed, odd in enumerate([True, False, False]):
        equations = torus(3, 4, odd) if odd else torus(4, 6, odd)
        clauses = [] if odd else random_ksat(48, 85, seed=seed)
        groups = [(style, equations[::2]), (style, equations[1::2])]
        assumptions = Random(seed).sample(range(1, 25), 2)
        answer, stats = solve_with_parities(clauses, groups, assumptions, **SETTINGS[name])
        assert not (odd and answer)
        total.update(stats)
    assert total["propagator_literals"] > 0 and total["propagator_reasons"] > 0
    if uses_dips(SETTINGS[name]):
        assert total["dip_clauses"] and total["substitutions"] and total["deleted_definitions"]


def test_reasons_are_asked_for_only_when_needed():
    _, stats = solve_with_parities([], [("eager", [([1, 2], True), ([2, 3], False)])])
    assert stats["propagator_literals"] > 0 == stats["propagator_reasons"]


class Recorder(Propagator):
    def __init__(self):
        self.calls = []

    def on_assignment(self, literal, fixed):
        self.calls.append((literal, fixed))

    def on_new_level(self):
        self.calls.append("level")

    def on_backtrack(self, level):
        self.calls.append(f"back to {level}")

    def check_model(self, model):
        self.calls.append(model)
        return True


def test_the_order_of_callbacks():
    class Talkative(Recorder):
        def propagate(self):
            self.calls.append("propagate")

        def add_clause(self):
            self.calls.append("add_clause")

        def decide(self):
            self.calls.append("decide")
            return 3

        def on_assignment(self, literal, fixed):
            self.calls.append((literal, fixed, solver.is_decision(literal)))

    with Solver([[1], [-3, 2], [-3, 4]]) as solver:
        solver.connect_propagator(recorder := Talkative())
        for variable in 3, 2, 1:
            solver.observe(variable)
        assert solver.solve() is True
    assert recorder.calls == [
        *[(1, True, False), "propagate", "add_clause", "decide"],
        *["level", (3, False, True), (2, False, False), "propagate", "add_clause"],
        *[[1, 2, 3], "back to 0"],
    ]


def test_probing_is_invisible_and_a_fixed_variable_can_be_observed_late():
    with Solver([[1], [-2]]) as solver:
        solver.connect_propagator(recorder := Recorder())
        solver.observe(1)
        solver.solve()
        solver.observe(2)
        solver.observe(1)
        solver.propagate([5])
        solver.ignore(1)
        solver.solve([5])
        solver.reset_observed()
        solver.solve([5])
    assert recorder.calls == [
        *[(1, True), [1]],
        *[(-2, True), "level", [-2], "back to 0"],
        *["level", [], "back to 0"],
    ]


def test_a_lazy_or_disabled_propagator_only_checks_models():
    lazy, disabled = Recorder(), Recorder()
    lazy.is_lazy = True
    with Solver([[1], [1, 2]]) as solver:
        solver.connect_propagator(lazy).observe(1)
        connection = solver.connect_propagator(disabled)
        connection.observe(1)
        connection.disable_propagator()
        assert solver.solve() and not connection.propagator_active()
        assert lazy.calls == disabled.calls == [[1]]
        connection.enable_propagator()
        solver.solve()
        assert disabled.calls == [[1], (1, True), "level", [1], "back to 0"]


def test_whom_observe_addresses():
    first, second, third = Recorder(), Recorder(), Recorder()
    with Solver([[1], [2], [3]]) as solver:
        with pytest.raises(RuntimeError, match="no propagator"):
            solver.observe(1)
        solver.connect_propagator(first)
        solver.observe(1)
        middle = solver.connect_propagator(second)
        connection = solver.connect_propagator(third)
        with pytest.raises(RuntimeError, match="could mean any"):
            solver.observe(2)
        middle.observe(2)
        solver.observe(3)
        solver.solve()
        assert [each.calls[-1] for each in (first, second, third)] == [[1], [2], [3]]
        with pytest.raises(RuntimeError, match="could mean any"):
            solver.observe(2)
        connection.disconnect_propagator()
        third.calls.clear()
        assert solver.solve() and not third.calls
        with pytest.raises(RuntimeError, match="disconnected"):
            connection.observe(1)
        with pytest.raises(ValueError, match="connected already"):
            solver.connect_propagator(first)


@pytest.mark.parametrize("name", SETTINGS)
def test_variables_and_clauses_added_during_search(name):
    """The formula comes piece by piece, each time the solver thinks that it has a model."""
    hidden = as_clauses(torus(3, 4, odd=True))

    class Revealer:
        def __init__(self):
            self.hidden, self.ready = list(hidden), []

        def check_model(self, model):
            self.ready, self.hidden = self.hidden[:8], self.hidden[8:]
            for literal in self.ready[0]:
                solver.observe(abs(literal))
            return False

        def add_clause(self):
            return self.ready.pop() if self.ready else []

    with Solver(with_proof=True, **SETTINGS[name]) as solver:
        solver.connect_propagator(Revealer())
        assert solver.solve() is False
        assert solver.nof_vars() == 24
        assert_refutation(solver.get_propagator_clauses(), solver.get_proof())


def test_has_clause_lets_a_propagator_give_the_empty_clause():
    class Impossible:
        def has_clause(self):
            return True

        def add_clause(self):
            return []

    with Solver([[1, 2]]) as solver:
        solver.connect_propagator(Impossible())
        assert solver.solve() is False


@pytest.mark.parametrize("adaptive", [False, True])
@pytest.mark.parametrize("seed", range(12))
def test_pysats_boolean_engines_run_unchanged(seed, adaptive):
    random = Random(seed)
    clauses = [*random_ksat(10, 12, seed=seed), [10, -10]]
    bounds = [(random.sample(range(1, 11), 5), random.randint(1, 3)) for _ in range(2)]
    parity = random.sample(range(1, 11), 4)
    expected = [
        model
        for model in brute_force_models(clauses, 10)
        if all(sum(v in model for v in scope) <= k for scope, k in bounds)
        and prod(-1 if v in model else 1 for v in parity) == -1
    ]
    with Solver(clauses, **list(SETTINGS.values())[seed % len(SETTINGS)]) as solver:
        for constraints in [("linear", [*bound]) for bound in bounds], [("parity", [parity, 1])]:
            engine = BooleanEngine(constraints, adaptive=adaptive)
            solver.connect_propagator(engine)
            engine.setup_observe(solver)
        assert sorted(solver.enum_models()) == sorted(expected)


def test_a_solver_and_a_propagator_that_hold_each_other_are_collected():
    recorder = Recorder()
    recorder.solver = Solver()
    recorder.solver.connect_propagator(recorder)
    reference = weakref.ref(recorder)
    del recorder
    gc.collect()
    assert reference() is None


def test_a_variable_observed_and_fixed_at_once_is_reported_once():
    class Sudden(Recorder):
        def add_clause(self):
            if self.calls == ["level"]:
                solver.observe(2)
                return [2]

    with Solver([[1, 2, 3]]) as solver:
        solver.connect_propagator(recorder := Sudden())
        assert solver.solve() is True
    assert recorder.calls.count((2, True)) == 1


@pytest.mark.parametrize("learn", ["1uip", lambda conflict: conflict.first_uip_clause()])
def test_a_reason_is_asked_for_once_however_many_look(learn):
    class Forgetful(Parities):
        def provide_reason(self, literal):
            return self.reasons.pop(literal)

    with Solver(learn=learn) as solver:
        connect(solver, Forgetful(torus(3, 4, odd=True), "eager"))
        assert len(list(solver.conflicts())) > 50 and solver.get_status() is False


def test_a_python_subclass_can_be_copied():
    recorder = Recorder()
    recorder.calls, recorder.is_lazy = ["level"], True
    twin = copy.deepcopy(recorder)
    assert (twin.calls, twin.is_lazy, twin.forgettable) == (["level"], True, False)
    with pytest.raises(TypeError, match="compiled"):
        copy.deepcopy(AcyclicArcs([("a", "b", 1)]))


def test_cycle_propagation_that_was_never_set_up_is_an_error():
    with Solver([[1], [2]]) as solver, pytest.raises(RuntimeError, match="setup_observe"):
        solver.connect_propagator(AcyclicArcs([("a", "b", 1), ("b", "a", 2)]))
        solver.solve()
