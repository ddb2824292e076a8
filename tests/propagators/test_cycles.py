"""The cycle propagators on their own, with the tests playing the solver."""

import pickle
import random
import subprocess
import sys
from contextlib import suppress
from itertools import combinations, pairwise
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.stateful import run_state_machine_as_test

from propagators import AcyclicArcs, AcyclicVertices, FixedCycleError
from propagators.testing import Case, state_machine
from tests.propagators.graphs import OnArcs, assert_cycle_clause, is_acyclic, small_graphs

TRIANGLE = [("a", "b", 1), ("b", "c", 2), ("c", "a", 3)]


def decide(propagator, *literals):
    propagator.on_new_level()
    for literal in literals:
        propagator.on_assignment(literal, False)
    return propagator.propagate()


@pytest.mark.parametrize("force", [False, True])
def test_the_state_machine_finds_no_fault(force):
    def case(graph):
        return Case(lambda: graph.propagator(force), lambda m: is_acyclic(graph, m), range(1, 7))

    machine = state_machine(small_graphs().map(case), cadical=True)
    run_state_machine_as_test(machine, settings=settings(stateful_step_count=20))


@pytest.mark.parametrize("force", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_a_random_walk_sees_each_cycle_at_once_and_by_a_shortest_clause(seed, force):
    rng = random.Random(seed)
    pairs = list(nx.gnm_random_graph(40, 160, seed=seed, directed=True).edges)
    fixed = [tuple(sorted(rng.sample(range(40), 2))) for _ in range(8 * seed)]
    graph = OnArcs([(*pair, number) for number, pair in enumerate(pairs, 1)], fixed)
    propagator, levels = graph.propagator(force), []  # a level is a decision and what it forced

    def distances(trail):
        present = nx.DiGraph()
        present.add_nodes_from(range(40))
        present.add_edges_from((pairs[literal - 1] for literal in trail if literal > 0), weight=1)
        present.add_edges_from(fixed, weight=0)
        return present

    def assert_shortest(clause, literal, trail):
        tail, head = pairs[literal - 1]
        assert_cycle_clause(graph, clause)
        assert {-other for other in clause} - {literal} <= set(trail)
        assert len(clause) == 1 + nx.dijkstra_path_length(distances(trail), head, tail)

    for _ in range(500):
        trail = [literal for level in levels for literal in level]
        literal = rng.choice(sorted(set(range(1, 161)) - set(map(abs, trail))))
        forced = decide(propagator, literal)
        for each in forced:
            propagator.on_assignment(each, False)
        levels.append([literal, *forced])
        clause = propagator.add_clause()
        assert bool(clause) != is_acyclic(graph, [*trail, literal])
        if clause:
            assert_shortest(clause, literal, trail)
            assert not force or len(clause) == 1, "forcing should have prevented this cycle"
        if clause or len(trail) + len(levels[-1]) > 130 or rng.random() < 0.03:
            for each in [literal for literal in trail if literal < 0][-20:]:
                assert_shortest(propagator.provide_reason(each), -each, trail[: trail.index(each)])
            del levels[rng.randrange(len(levels) // 2, len(levels)) :]
            propagator.on_backtrack(len(levels))
    assert propagator.stats["reorderings"] > 50
    assert propagator.stats["reasons" if force else "cycles"] > 5


def test_a_reason_ignores_a_shortcut_that_came_later():
    propagator = AcyclicArcs([*TRIANGLE, ("a", "c", 4)], force=True)
    assert decide(propagator, 1, 2) == [-3]
    assert decide(propagator, 4) == []
    assert sorted(propagator.provide_reason(-3)) == [-3, -2, -1]
    propagator.on_backtrack(0)
    with pytest.raises(ValueError, match="-3 was not forced, or has been undone"):
        propagator.provide_reason(-3)


def test_a_literal_fixed_above_level_0_survives_backtracking():
    propagator = AcyclicArcs(TRIANGLE)
    decide(propagator, 1, 2, 2)
    propagator.on_assignment(2, True)
    propagator.on_backtrack(0)
    decide(propagator, 3)
    assert propagator.add_clause() == []
    decide(propagator, 1)
    assert sorted(propagator.add_clause()) == [-3, -2, -1]
    assert propagator.add_clause() == []


def test_other_variables_are_ignored_and_not_observed():
    propagator, observed = AcyclicArcs([(0, 1, 5), (1, 0, -(10**8))], force=True), []
    propagator.setup_observe(SimpleNamespace(observe=observed.append))
    assert observed == [5, 10**8]
    assert decide(propagator, 1, 6, -7, 0, 10**8 + 1, -(2**31)) == []
    assert decide(propagator, 5) == [10**8]


NUMBERS = st.one_of(*[st.integers(-7, 7)] * 9, st.sampled_from([2**31 - 1, -(2**31), 2**70, None]))
CALLS = st.one_of(
    *[st.tuples(st.just("on_assignment"), NUMBERS, st.booleans())] * 2,
    st.tuples(st.sampled_from(["on_new_level", "propagate", "add_clause", "decide"])),
    st.tuples(st.sampled_from(["on_backtrack", "provide_reason"]), NUMBERS),
    st.tuples(st.just("check_model"), st.lists(NUMBERS)),
    st.just(("setup_observe", SimpleNamespace(observe=abs))),
)


@given(small_graphs(), st.lists(CALLS, min_size=20, max_size=60))
def test_calls_in_any_order_give_only_real_cycles(graph, calls):
    propagator, blank = graph.propagator(force=True), AcyclicArcs.__new__(AcyclicArcs)
    for name, *arguments in calls:
        with suppress(ValueError, TypeError, OverflowError, RuntimeError):
            getattr(blank, name)(*arguments)
        if name == "check_model":  # it refuses to judge a model that lacks a variable
            arguments = [arguments[0] + [v for v in range(1, 8) if -v not in arguments[0]]]
        with suppress(ValueError, TypeError, OverflowError):
            reply = getattr(propagator, name)(*arguments)
            if name == "check_model":
                assert reply == is_acyclic(graph, *arguments)
            elif name == "propagate":
                for literal in reply:
                    assert_cycle_clause(graph, propagator.provide_reason(literal))
            elif reply:
                assert_cycle_clause(graph, reply)


# Large graphs. Steps are counted in place of time.


def insertion_order(name, count):
    numbers = np.arange(1, count + 1)
    return {
        "forward": numbers,
        "backward": numbers[::-1],
        "shuffled": np.random.default_rng(0).permutation(numbers),
        "doubling": numbers[np.argsort(numbers & -numbers, kind="stable")],
        "outward": numbers[np.argsort(abs(numbers - count // 2), kind="stable")],
    }[name].tolist()


def assert_ring_is_found_in_few_steps(propagator, order):
    assert propagator.check_model([*order[:-1], -order[-1]])
    assert not propagator.check_model(order)
    assert len(propagator.add_clause()) == len(order)
    assert propagator.stats["search_steps"] < 5 * len(order) * len(order).bit_length()


def test_a_path_of_a_million_vertices():
    count = 10**6
    ring = ((vertex % count, vertex - 1, vertex) for vertex in range(1, count + 1))
    assert_ring_is_found_in_few_steps(AcyclicArcs(ring), insertion_order("forward", count))


@pytest.mark.parametrize("order", ["forward", "backward", "shuffled", "doubling", "outward"])
@pytest.mark.parametrize("step", [1, -1])
def test_long_paths_in_any_order(order, step):
    count = 20_000
    ring = [(vertex, (vertex + step) % count) for vertex in range(count)]
    on_arcs = AcyclicArcs((tail, head, tail + 1) for tail, head in ring)
    on_vertices = AcyclicVertices(ring, {vertex: vertex + 1 for vertex in range(count)})
    for propagator in on_arcs, on_vertices:
        assert_ring_is_found_in_few_steps(propagator, insertion_order(order, count))


def test_forcing_on_a_long_path_takes_linear_time():
    count = 20_000
    propagator = AcyclicArcs(((v, v + 1, v) for v in range(1, count)), force=True)
    assert decide(propagator, *range(1, count)) == []
    assert propagator.stats["search_steps"] < 600 * count


def test_the_order_stays_right_when_many_vertices_move_to_one_place():
    leaves = range(1, 3000)
    arcs = [("hub", "end", 6001), *((v, "hub", v) for v in leaves)]
    arcs += [(v, v + 1, 3000 + v) for v in leaves[:-1]] + [("end", 1, 6002)]
    propagator = AcyclicArcs(arcs)
    model = [literal for _, _, literal in arcs]
    assert propagator.check_model([*model[:-1], -model[-1]])
    for leaf in leaves[::97]:
        true = {*range(3001, 3000 + leaf), leaf, 6001, 6002}
        assert not propagator.check_model([v if v in true else -v for v in range(1, 6003)])
        assert len(propagator.add_clause()) == leaf + 2


# Fixed arcs

pair_lists = st.lists(st.tuples(st.integers(0, 8), st.integers(0, 8)), max_size=30)


@given(pair_lists, st.permutations(range(9)))
def test_the_transitive_reduction_agrees_with_networkx(pairs, names):
    fixed = [(names[min(pair)], names[max(pair)]) for pair in pairs if pair[0] != pair[1]]
    needed = nx.transitive_reduction(nx.DiGraph(fixed)).number_of_edges()
    assert AcyclicArcs([], fixed).stats["redundant_arcs"] == len(fixed) - needed


def test_a_total_order_is_reduced_to_a_path():
    propagator = AcyclicArcs([(399, 0, 1)], combinations(range(400), 2))
    assert propagator.stats["redundant_arcs"] == 399 * 398 // 2
    assert not propagator.check_model([1])


def test_a_reduction_that_would_be_quadratic_is_cut_short_and_stays_sound():
    count = 40_000
    jumps = [(vertex, vertex + count // 2) for vertex in range(count // 2)]
    propagator = AcyclicArcs([(count - 1, 0, 1), (0, 9, 2)], [*pairwise(range(count)), *jumps])
    assert 0 < propagator.stats["redundant_arcs"] < len(jumps)
    assert propagator.check_model([-1, 2]) and not propagator.check_model([1, -2])


@given(pair_lists.filter(lambda pairs: not nx.is_directed_acyclic_graph(nx.DiGraph(pairs))))
def test_a_fixed_cycle_is_an_error_that_carries_it(pairs):
    pairs = [(f"v{tail}", f"v{head}") for tail, head in pairs]
    for build in (
        lambda: AcyclicArcs([("x", "v0", 1)], pairs),
        lambda: AcyclicVertices(pairs, {"x": 1}, [f"v{vertex}" for vertex in range(9)]),
    ):
        with pytest.raises(FixedCycleError, match="has a cycle: 'v") as caught:
            build()
        cycle = pickle.loads(pickle.dumps(caught.value)).cycle
        assert len(set(cycle)) == len(cycle)
        assert set(pairwise([*cycle, cycle[0]])) <= set(pairs)


# Input


def test_labels_are_any_hashables_and_arcs_any_sequences():
    for arcs in [[None, (1, 2), 1], [(1, 2), None, 2]], np.array([[7, -3, 1], [-3, 7, 2]]):
        assert not AcyclicArcs(arcs).check_model([1, 2])
    assert not AcyclicVertices(nx.DiGraph([(0, 0)]).edges, {0: np.int8(1)}).check_model([1])
    assert AcyclicArcs([]).check_model([1])


@pytest.mark.parametrize(
    ("build", "error", "message"),
    [
        (lambda: AcyclicArcs([(1, 2)]), ValueError, r"\(tail, head, literal\), not \(1, 2\)"),
        (lambda: AcyclicArcs([], ["ab"]), ValueError, r"\(tail, head\), not 'ab'"),
        (lambda: AcyclicArcs([], [{1, 2}]), ValueError, "expected an arc"),
        (lambda: AcyclicArcs([5]), ValueError, "expected an arc"),
        (lambda: AcyclicArcs([(1, 2, 0)]), ValueError, "from 1 to"),
        (lambda: AcyclicArcs([(1, 2, -(2**31))]), ValueError, "from 1 to"),
        (lambda: AcyclicArcs([(1, 2, 1.0)]), TypeError, "must be an integer"),
        (lambda: AcyclicArcs([(1, 2, True)]), TypeError, "must be an integer"),
        (lambda: AcyclicArcs([([], 2, 1)]), TypeError, "unhashable"),
        (lambda: AcyclicVertices([(1, 2)], {1: 1}), ValueError, "2 has no literal"),
        (lambda: AcyclicVertices([], {1: 1}, [1]), ValueError, "also has a literal"),
        (lambda: AcyclicVertices([], [1, 2]), TypeError, "must be a mapping"),
        (lambda: AcyclicArcs([]).__init__([]), RuntimeError, "only once"),
        (lambda: AcyclicArcs([]).on_backtrack(-1), ValueError, "level -1"),
    ],
)
def test_bad_input(build, error, message):
    with pytest.raises(error, match=message):
        build()


def test_the_package_imports_nothing_heavy():
    code = "import sys, propagators.testing; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"cdcl", "tvb", "numpy", "hypothesis", "pysat"} & set(modules)
