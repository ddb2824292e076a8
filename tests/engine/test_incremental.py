"""Random sequences of calls, against PySAT."""

from collections import Counter
from random import Random

import pytest
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule

from cdcl import Solver
from cdcl.study.families import random_kxor, tseitin_grid
from tests.oracles import (
    SETTINGS,
    any_settings,
    assert_model,
    assert_refutation,
    assert_valid_steps,
    is_satisfiable,
    literals,
    uses_dips,
)


class Checked:
    """A solver whose every answer is checked."""

    def __init__(self, **settings):
        self.solver = Solver(with_proof=True, **settings)
        self.clauses = []
        self.variables = 0

    def add(self, clauses):
        for clause in clauses:
            self.solver.add_clause(clause)
            self.clauses.append(clause)
            self.variables = max([self.variables, *map(abs, clause)])

    def solve(self, assumptions, budget=0):
        self.variables = max([self.variables, *map(abs, assumptions)])
        self.solver.conf_budget(budget)
        answer = self.solver.solve_limited(assumptions)
        assert self.solver.nof_vars() == self.variables
        if answer is None:
            assert budget
        elif answer:
            units = [[literal] for literal in assumptions]
            assert_model(self.solver.get_model(), self.clauses + units, self.variables)
        else:
            core = self.solver.get_core() or []
            assert set(core) <= set(assumptions)
            assert not is_satisfiable(self.clauses, core)
        return answer

    def finish(self):
        with self.solver:
            check = assert_valid_steps if self.solve([]) else assert_refutation
            check(self.clauses, self.solver.get_proof())
            return self.solver.accum_stats()


class Calls(RuleBasedStateMachine):
    checked = None

    @initialize(settings=any_settings, seed=st.integers(0, 99))
    def create(self, settings, seed):
        self.checked = Checked(seed=seed, **settings)

    @rule(clauses=st.lists(st.lists(literals(12), min_size=1, max_size=4), max_size=5))
    def add(self, clauses):
        self.checked.add(clauses)

    @rule(assumptions=st.lists(literals(14), max_size=8), budget=st.integers(0, 2))
    def solve(self, assumptions, budget):
        self.checked.solve(assumptions, budget)

    def teardown(self):
        if self.checked:
            self.checked.finish()


TestCalls = Calls.TestCase


def renamed(clauses, offset):
    return [[x + offset if x > 0 else x - offset for x in clause] for clause in clauses]


@pytest.mark.parametrize("proof_format", ["text", "binary"])
@pytest.mark.parametrize("name", SETTINGS)
def test_fresh_variables_and_assumptions_among_definitions(name, proof_format):
    """Each round takes the very next variables, which a shared numbering would have given away."""
    random = Random(name + proof_format)
    checked = Checked(proof_format=proof_format, **SETTINGS[name])
    answers = Counter()
    for seed in range(4):
        block = tseitin_grid(4, 4) if seed % 2 else random_kxor(16, 15, arity=2, satisfiable=True)
        selector = checked.variables + 1
        checked.add([*clause, -selector] for clause in renamed(block, selector))
        for _ in range(6):
            others = random.sample(range(1, checked.variables + 1), random.randrange(4))
            assumptions = [selector, *(random.choice((v, -v)) for v in others)]
            answers[checked.solve(assumptions, budget=random.choice((0, 0, 10)))] += 1
    checked.add([[selector]])
    stats = checked.finish()
    assert answers[True] and answers[False]
    if uses_dips(SETTINGS[name]):
        assert stats["definitions"] and stats["substitutions"] and stats["deleted_definitions"]


def test_a_core_leaves_out_unrelated_assumptions():
    with Solver([[-1, 2], [-2, -3]]) as solver:
        assert solver.solve([4, 1, 5, 3]) is False
        assert sorted(solver.get_core()) == [1, 3]
        assert solver.solve([4, 6, -6]) is False
        assert sorted(solver.get_core()) == [-6, 6]
        assert solver.solve([1] * 1000) is True
        assert solver.get_core() is None
