"""What happens between and around calls: additions, hints, limits, propagators and misuse."""

import doctest
import signal
from collections import Counter
from itertools import combinations
from random import Random

import networkx
import pytest
from pysat.formula import WCNF, WCNFPlus

from cdcl import PropagatorError
from cdcl.formats import Formula, WeightedFormula
from cdcl.maxsat import MaxSatSolver, _solver
from propagators import AcyclicVertices, Propagator
from tests.maxsat.helpers import (
    assert_optimal,
    assert_sound,
    hard_cover,
    loaded,
    random_clause,
    random_instance,
    rc2,
)
from tests.parity_propagator import STYLES, Parities, as_clauses


def all_false(variables):
    return [([-variable], 1) for variable in range(1, variables + 1)]


def test_clauses_with_fresh_variables_between_calls():
    rises_after_hardening = 0
    for seed in range(80):
        random = Random(seed)
        hard, soft = random_instance(seed, 12)
        solver, before = loaded(hard, soft), None
        for variables in range(13, 21):
            optimum = rc2(hard, soft)
            answer = solver.solve(conflict_limit=random.choice([None, None, 2]))
            assert_sound(answer, hard, soft, optimum)
            if answer.status == "optimal" and before and before.stats["hardened_goals"]:
                rises_after_hardening += answer.cost > (before.cost or answer.cost)
            before = answer
            for _ in range(2):
                clause = random_clause(random, variables, random.randint(1, 3))
                weight = random.choice([None, None, soft[0][1], 1])
                solver.add_clause(clause, weight)
                hard, soft = (
                    (hard, [*soft, (clause, weight)]) if weight else ([*hard, clause], soft)
                )
        assert_optimal(solver.solve(), hard, soft, rc2(hard, soft))
    assert rises_after_hardening > 20


def test_a_hardened_goal_can_fail_in_a_later_call():
    solver = loaded([[1, 2, 3]], [([-1], 100), ([-2], 2), ([-3], 1)])
    first = solver.solve(start=[-1, 2, -3])
    assert first.cost == 1 and first.stats["hardened_goals"]
    solver.add_clause([-2])
    solver.add_clause([-3])
    assert solver.solve().solution == [1, -2, -3]


def test_any_hints_leave_the_optimum_alone():
    seen = Counter()
    for seed in range(100):
        random = Random(seed)
        hard, soft = random_instance(seed, 12)
        guesses = [random_clause(random, 12, random.randint(0, 4), 0.1) for _ in range(12)]
        guesses += [[-literal for literal in clause] * 2 for clause in hard[:6]]
        random.shuffle(guesses)
        answer = loaded(hard, soft, incremental=seed % 2 == 0).solve(
            start=random_clause(random, 12, 8, 0.8), cores=guesses[:9], at_most_ones=guesses[9:]
        )
        assert_optimal(answer, hard, soft, rc2(hard, soft))
        seen.update(answer.stats)
    assert min(seen["used_hints"], seen["ignored_hints"]) > 100


def test_true_hints_become_the_first_bounds():
    hard = [[1, 2], [2, 3], [1, 3], [4, 5, 6]]
    bounds = []
    answer = loaded(hard, all_false(6)).solve(
        start=[1, 2, -3, 4, -5, -6],
        at_most_ones=[[-1, -2, -3]],
        cores=[[-4, -5, -6]],
        progress=lambda *pair: bounds.append(pair),
    )
    assert bounds == [(0, 3), (2, 3), (3, 3)]
    assert (answer.stats["used_hints"], answer.stats["sat_calls"]) == (3, 2)


@pytest.mark.parametrize("incremental", [True, False])
def test_a_search_in_small_steps_reports_true_bounds_that_only_tighten(incremental):
    stops = 0
    for seed in range(25):
        hard, soft = random_instance(seed, 24)
        optimum, solver, bounds = rc2(hard, soft), loaded(hard, soft, incremental=incremental), []
        for limit in range(1000):
            answer = solver.solve(conflict_limit=limit, progress=lambda *b, to=bounds: to.append(b))
            assert_sound(answer, hard, soft, optimum)
            if answer.status in ("optimal", "infeasible"):
                break
            stops += 1
        assert_optimal(answer, hard, soft, optimum)
        if optimum is not None:
            lowers, costs = [b[0] for b in bounds], [b[1] for b in bounds if b[1] is not None]
            assert lowers == sorted(lowers) and costs == sorted(costs, reverse=True)
            assert bounds[-1] == (optimum, optimum)
    assert stops > 50


@pytest.mark.parametrize("how", ["interrupt", "ctrl-c"])
def test_an_interrupt_returns_the_best_model_and_the_next_call_goes_on(how):
    hard, soft = hard_cover(), all_false(300)
    solver, handler = loaded(hard, soft), signal.getsignal(signal.SIGINT)

    def progress(lower_bound, cost):
        if lower_bound == 20:
            solver.interrupt() if how == "interrupt" else signal.raise_signal(signal.SIGINT)

    answer = solver.solve(progress=progress)
    assert (answer.status, answer.lower_bound) == ("feasible", 20)
    assert answer.stopped_by == {"interrupt": "interrupt", "ctrl-c": "signal"}[how]
    assert_sound(answer, hard, soft, None)
    assert signal.getsignal(signal.SIGINT) is handler
    assert solver.solve(conflict_limit=100).lower_bound > 20


def test_a_second_ctrl_c_gets_through_and_the_solver_refuses_to_go_on():
    solver = loaded([[1, 2]], all_false(2))
    with pytest.raises(KeyboardInterrupt):
        solver.solve(progress=lambda *_: [signal.raise_signal(signal.SIGINT) for _ in range(2)])
    with pytest.raises(RuntimeError, match="broken off"):
        solver.solve()


def test_no_time_is_not_infeasibility():
    solver = loaded([[1, 2]], all_false(2))
    assert solver.solve(time_limit=0).status == "unknown"
    assert solver.solve(time_limit=0, start=[1, 2]).cost == 2
    assert solver.solve().cost == 1


@pytest.mark.parametrize("style", STYLES)
def test_a_python_propagator_on_fresh_variables_joins_between_calls(style):
    for seed in range(15):
        random = Random(seed)
        hard, soft = random_instance(seed, 12)
        solver = loaded(hard, soft)
        solver.solve()
        equations = [(random.sample(range(1, 19), 3), random.random() < 0.5) for _ in range(6)]
        link = solver.connect_propagator(Parities(equations, style))
        for variable in {variable for scope, _ in equations for variable in scope}:
            link.observe(variable)
        for variable in range(13, 19):
            solver.add_clause([-variable], 2)
            soft.append(([-variable], 2))
        hard += as_clauses(equations)
        assert_optimal(solver.solve(), hard, soft, rc2(hard, soft))


def test_a_propagator_may_invent_variables_during_the_search():
    class Inventor(Propagator):
        """Refuses variable 1 by way of variables that it makes up only then."""

        def __init__(self):
            self.waiting = []

        def check_model(self, model):
            if 1 in model and not self.waiting:
                for variable in range(7, 30):
                    link.observe(variable)
                self.waiting = [[-1, -29], *([-v, v + 1] for v in range(7, 29)), [7]]
            return 1 not in model

        def add_clause(self):
            return self.waiting.pop() if self.waiting else []

    hard = [list(triple) for triple in combinations(range(1, 7), 3)]
    soft = [([-variable], variable) for variable in range(1, 7)] + [([2, 3], 1), ([1, 4], 1)]
    solver = loaded(hard, soft)
    link = solver.connect_propagator(Inventor())
    link.observe(1)
    answer = solver.solve()
    assert_optimal(answer, hard, soft, rc2([*hard, [-1]], soft))
    assert answer.solution[6:] == list(range(7, 30))


@pytest.mark.parametrize("seed", range(10))
def test_feedback_vertex_sets_with_a_native_propagator(seed):
    graph = networkx.gnp_random_graph(12, 0.25, seed=seed, directed=True)
    soft = [([-vertex - 1], 1 + vertex % 3) for vertex in graph]
    solver = loaded([], soft)
    acyclic = AcyclicVertices(graph.edges, {vertex: -vertex - 1 for vertex in graph})
    acyclic.setup_observe(solver.connect_propagator(acyclic))
    cycles = [[vertex + 1 for vertex in cycle] for cycle in networkx.simple_cycles(graph)]
    assert_optimal(solver.solve(), cycles, soft, rc2(cycles, soft))


def test_a_faulty_propagator_is_named():
    class Stubborn(Propagator):
        def check_model(self, model):
            return False

    solver = loaded([[1]], [])
    solver.connect_propagator(Stubborn()).observe(1)
    with pytest.raises(PropagatorError, match=r"Stubborn\.check_model"):
        solver.solve()


def test_an_error_in_a_callback_leaves_the_solver_usable():
    hard, soft = random_instance(3)
    solver = loaded(hard, soft)
    with pytest.raises(RuntimeError, match="in use"):
        solver.solve(progress=lambda *_: solver.add_clause([1]))
    assert_optimal(solver.solve(), hard, soft, rc2(hard, soft))


@pytest.mark.parametrize(
    ("clause", "weight", "error", "message"),
    [
        ([9, 0], 1, ValueError, "0 is not a literal"),
        ([9, 1.0], None, TypeError, "must be an integer"),
        (9, None, TypeError, "iterable of literals"),
        ([9], -1, ValueError, "0 or more"),
        ([9], 0.5, TypeError, "weight must be an integer"),
        ([9], True, TypeError, "weight must be an integer"),
        ([9], 2**63 - 1, ValueError, r"2\^63 - 1"),
    ],
)
def test_a_bad_clause_is_refused_and_changes_nothing(clause, weight, error, message):
    solver = loaded([[1]], [([-1], 1)])
    with pytest.raises(error, match=message):
        solver.add_clause(clause, weight)
    answer = solver.solve()
    assert (answer.cost, answer.solution) == (1, [1])


def test_the_answer_names_the_limit():
    solver = loaded(hard_cover(), all_false(300))
    assert solver.solve(time_limit=0).stopped_by == "time_limit"
    assert solver.solve(conflict_limit=5).stopped_by == "conflict_limit"
    assert loaded([[1, 2]], all_false(2)).solve(conflict_limit=99).stopped_by is None


def test_limits_hold_while_a_start_is_checked():
    holes = [[6 * pigeon + hole + 1 for hole in range(6)] for pigeon in range(7)]
    apart = [[-a, -b] for hole in zip(*holes, strict=True) for a, b in combinations(hole, 2)]
    assert loaded(holes + apart, []).solve(start=[], time_limit=0).stats["conflicts"] == 1
    assert loaded(holes + apart, []).solve(start=[], conflict_limit=5).stats["conflicts"] == 5


def test_goals_that_propagation_refutes_need_no_sat_call():
    hard = [[variable] for variable in range(1, 51)]
    hard += [[variable, sign * 101] for variable in range(51, 101) for sign in (1, -1)]
    answer = loaded(hard, all_false(100)).solve()
    assert (answer.status, answer.cost, answer.stats["sat_calls"]) == ("optimal", 100, 1)


def test_weighted_formulas_ours_and_pysats():
    theirs = WCNF(from_string="p wcnf 2 3 9\n9 1 2 0\n3 -1 0\n2 -2 0\n")
    ours = WeightedFormula(Formula([[1, 2]]), Formula([[-1], [-2]]), [3, 2], 3)
    assert MaxSatSolver(theirs).solve().solution == [-1, 2]
    solver = MaxSatSolver(ours)
    assert solver.solve().solution == [-1, 2, -3]
    solver.append_formula(Formula([[-2]]))
    assert solver.solve().cost == 3
    counted = WCNFPlus()
    counted.append([[1, 2], 1], is_atmost=True)
    with pytest.raises(NotImplementedError, match="at-most"):
        MaxSatSolver(counted)


def test_the_docstring():
    assert doctest.testmod(_solver) == (0, 2)


def test_misuse():
    with MaxSatSolver([[1]], incremental=False) as solver:
        solver.solve()
        with pytest.raises(RuntimeError, match="incremental=False"):
            solver.add_clause([-1])
        for limit in "time_limit", "conflict_limit":
            with pytest.raises(ValueError, match="0 or more"):
                solver.solve(**{limit: -1})
    with pytest.raises(RuntimeError, match="deleted"):
        solver.solve()
