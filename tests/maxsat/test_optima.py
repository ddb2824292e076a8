"""Optima against brute force and RC2, and each technique seen at work."""

from collections import Counter
from itertools import combinations, product
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cdcl import Solver
from cdcl.maxsat._totalizer import Totalizer
from cdcl.options import SCHEMES
from tests.maxsat.helpers import assert_optimal, brute_force, loaded, random_instance, rc2
from tests.oracles import literals

EXAMPLES = Path(__file__).parents[2] / "examples"
clauses = st.lists(literals(6), max_size=3)
weights = st.integers(0, 4) | st.integers(0, 2**58)


@given(st.lists(clauses, max_size=8), st.lists(st.tuples(clauses, weights)), st.booleans())
def test_against_brute_force(hard, soft, incremental):
    soft = soft[:16]
    answer = loaded(hard, soft, incremental=incremental).solve()
    assert_optimal(answer, hard, soft, brute_force(hard, soft))


@pytest.mark.parametrize("incremental", [True, False])
def test_against_rc2_with_every_technique_at_work(incremental):
    seen = Counter()
    for seed in range(150):
        hard, soft = random_instance(seed)
        answer = loaded(hard, soft, incremental=incremental).solve()
        assert_optimal(answer, hard, soft, rc2(hard, soft))
        seen.update(answer.stats)
    for name in (
        "totalizers",
        "minimised_goals",
        "exhausted_counts",
        "hardened_goals",
        "at_most_ones",
    ):
        assert seen[name] > 0, name


@pytest.mark.parametrize("learn", [*SCHEMES, f"{EXAMPLES}/schemes.py:shortest_uip"])
def test_any_learning_scheme(learn):
    options = {"dip_sightings": 1} if learn.startswith("dip") else {}
    seen = Counter()
    for seed in range(12):
        hard, soft = random_instance(seed, 26)
        answer = loaded(hard, soft, learn=learn, **options).solve()
        assert_optimal(answer, hard, soft, rc2(hard, soft))
        seen.update(answer.stats)
    assert seen["definitions" if options else "conflicts"] > 0


@pytest.mark.parametrize(
    ("hard", "soft", "optimum"),
    [
        ([], [], 0),
        ([[]], [([1], 1)], None),
        ([], [([], 4), ([], 0), ([1], 1)], 4),
        ([[-1]], [([1], 0)], 0),
        ([[-1]], [([1], 2), ([1], 3), ([1, 1], 4)], 9),
        ([], [([1], 2), ([-1], 5), ([1], 1)], 3),
        ([], [([1, -1], 7)], 0),
        ([[-1], [-2]], [([1], 2**62), ([2], 2**62 - 1)], 2**63 - 1),
        ([[1, 2]], [([-1], 2**62), ([-2], 2**62 - 1)], 2**62 - 1),
    ],
)
def test_edge_cases(hard, soft, optimum):
    assert_optimal(loaded(hard, soft).solve(), hard, soft, optimum)


def test_a_weighted_clique_needs_no_core():
    hard = [list(pair) for pair in combinations(range(1, 7), 2)]
    soft = [([-variable], 10 + variable // 2) for variable in range(1, 7)]
    answer = loaded(hard, soft).solve()
    assert_optimal(answer, hard, soft, brute_force(hard, soft))
    assert (answer.stats["at_most_ones"], answer.stats["cores"]) == (1, 0)


def test_exhaustion_finds_that_a_core_fails_three_times():
    hard = [list(five) for five in combinations(range(1, 8), 5)]
    soft = [([-variable], 1) for variable in range(1, 8)]
    answer = loaded(hard, soft).solve()
    assert_optimal(answer, hard, soft, 3)
    assert answer.stats["exhausted_counts"] > 0


def test_disjoint_cores_are_all_found_before_any_is_counted():
    hard = [[first, first + 1, first + 2] for first in range(1, 30, 3)]
    solver = loaded(hard, [([-variable], 1) for variable in range(1, 31)])
    answer = solver.solve(start=[v if v % 3 == 0 else -v for v in range(1, 31)])
    # Hardening takes the place of the last core.
    assert (answer.cost, answer.stats["cores"], answer.stats["totalizers"]) == (10, 9, 0)


def test_heavy_goals_are_settled_first():
    hard = [[1, 2, 3], [4, 5, 6]]
    soft = [([-variable], 1 if variable < 4 else 1000) for variable in range(1, 7)]
    bounds = []
    answer = loaded(hard, soft).solve(progress=lambda lower, _: bounds.append(lower))
    assert [lower for lower in dict.fromkeys(bounds) if lower] == [1000, 1001]
    assert answer.cost == 1001


@pytest.mark.parametrize("size", range(2, 7))
def test_a_totalizer_grows_on_demand_and_counts_exactly(size):
    solver, names = Solver(), iter(range(size + 1, 1000))
    totalizer = Totalizer(list(range(1, size + 1)), names.__next__, solver.add_clause)
    clause_counts = []
    for count in range(1, size + 1):
        output = totalizer.at_least(count)
        clause_counts.append(solver.nof_clauses())
        for values in product(*([-variable, variable] for variable in range(1, size + 1))):
            assert solver.solve([*values, -output]) == (sum(x > 0 for x in values) < count)
    assert clause_counts == sorted(set(clause_counts))
