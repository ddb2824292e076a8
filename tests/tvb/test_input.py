"""Every form of input means the same graph, and bad input is refused."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from scipy import sparse

import tvb
from tvb.testing import brute_force, digraphs

DIAMOND = [(0, 1), (0, 2), (1, 3), (2, 3)]
FORMATS = ["bsr", "coo", "csc", "csr", "dia", "dok", "lil"]


def summary(found):
    return found.reachable, found.cut_vertices, set(map(frozenset, found))


def matrix_of(edges, size=None):
    size = size or max(map(max, edges)) + 1
    return sparse.coo_array((np.ones(len(edges)), tuple(np.array(edges).T)), shape=(size, size))


def with_wide_indices(matrix):
    matrix.indptr, matrix.indices = matrix.indptr.astype(np.int64), matrix.indices.astype(np.int64)
    return matrix


def read_only(array):
    array.flags.writeable = False
    return array


@settings(max_examples=settings.default.max_examples // 2)
@given(digraphs())
def test_every_form_gives_the_same_answer(case):
    edges, matrix = case.edges, matrix_of(case.edges)
    forms = [
        iter(edges),
        set(edges),
        [list(arc) for arc in edges],
        list(np.array(edges)),
        *(np.array(edges, kind) for kind in ["i1", "u2", "i4", "u4", "i8", "u8", ">i8", "f8", "O"]),
        np.array(edges, "i4,i4"),
        np.asfortranarray(edges),
        np.array(edges)[::-1],
        read_only(np.array(edges)),
        nx.DiGraph(edges),
        nx.MultiDiGraph(edges),
        nx.DiGraph(edges).edges,
        *map(matrix.asformat, FORMATS),
        sparse.csr_matrix(matrix),
        with_wide_indices(matrix.tocsr()),
    ]
    answer = brute_force(*case)
    for form in forms:
        assert summary(tvb.bottlenecks(form, case.source, case.sink)) == answer, repr(form)


@pytest.mark.parametrize(
    ("names", "kind"),
    [
        ([-1, -2, 5, 0], "i1"),
        ([7, 2**31 - 1, -(2**31), 3], "i4"),
        ([10**15, 3, -(10**18), 10**12], "i8"),
        ([2**64 - 1, 2**64 - 2, 2**64 - 3, 0], "u8"),
        (["s", "left", "right", "t"], "U5"),
    ],
)
def test_arrays_keep_their_own_labels(names, kind):
    source, left, right, sink = names
    found = tvb.bottlenecks(np.array(names, kind)[np.array(DIAMOND)], source, sink)
    assert found.partners(left) == [right]
    assert type(found.partners(left)[0]) is type(right)
    assert found.partners(4) == found.partners(2**70) == found.partners("nobody") == []


def test_any_hashable_labels():
    names = [None, (1, 2), frozenset("ab"), object()]
    found = tvb.bottlenecks([(names[u], names[v]) for u, v in DIAMOND], names[0], names[3])
    assert list(map(set, found)) == [set(names[1:3])]


def test_undirected_edges_lead_both_ways():
    found = tvb.bottlenecks(nx.cycle_graph(6), 3, 0)
    assert sorted(map(sorted, found)) == [[1, 4], [1, 5], [2, 4], [2, 5]]


def test_graphs_and_matrices_know_their_isolated_vertices():
    graph = nx.DiGraph(DIAMOND)
    graph.add_node(4)
    for form in graph, matrix_of(DIAMOND, 5), sparse.csr_array((5, 5)), sparse.coo_array((5, 5)):
        assert tvb.bottlenecks(form, 0, 4).outcome == "unreachable"


def test_a_stored_zero_is_an_arc_but_padding_is_not():
    matrix = matrix_of(DIAMOND).tocsr()
    blocks = matrix.tobsr((2, 2))
    stored = blocks.nnz
    assert tvb.bottlenecks(blocks, 0, 3).outcome == "pairs"
    assert blocks.nnz == stored > len(DIAMOND)
    matrix[0, 1] = 0
    assert tvb.bottlenecks(matrix, 0, 3).outcome == "pairs"
    matrix.eliminate_zeros()
    assert tvb.bottlenecks(matrix, 0, 3).cut_vertices == [2]


@pytest.mark.parametrize("form", [list, np.array, nx.DiGraph, matrix_of])
@pytest.mark.parametrize(
    ("source", "sink", "error", "message"),
    [
        (9, 3, ValueError, "source 9 is not a vertex"),
        (0, -1, ValueError, "sink -1 is not a vertex"),
        (0, 2**70, ValueError, "sink .* is not a vertex"),
        ("0", 3, ValueError, "source '0' is not a vertex"),
        (0.5, 3, ValueError, "source 0.5 is not a vertex"),
        (1, 1, ValueError, "must differ"),
        ([0], 3, TypeError, "source .* is unhashable"),
    ],
)
def test_bad_terminals(form, source, sink, error, message):
    with pytest.raises(error, match=message):
        tvb.bottlenecks(form(DIAMOND), source, sink)


@pytest.mark.parametrize(
    ("edges", "error", "message"),
    [
        ([], ValueError, "source 0 is not a vertex"),
        (np.empty((0, 2), int), ValueError, "source 0 is not a vertex"),
        (np.array([(0, 2), (2, 4)]), ValueError, "sink 3 is not a vertex"),
        (None, TypeError, "edges must be"),
        ("graph.txt", TypeError, "edges must be"),
        ({(0, 1): [(1, 3)]}, TypeError, "not dict"),
        ([(0, 1), (1, 3, 0.5)], ValueError, "arc 1 is not a .* pair"),
        ([0, 3], ValueError, "arc 0 is not a .* pair"),
        (["03"], ValueError, "arc 0 is not a .* pair"),
        ([{0, 3}], ValueError, "arc 0 is not a .* pair"),
        ([(0, 3), (0, [1])], TypeError, "arc 1 has an unhashable vertex"),
        (np.ones((4, 4), int), ValueError, "scipy.sparse.csr_array"),
        (np.ones((2, 2), bool), ValueError, "scipy.sparse.csr_array"),
        (np.array([0, 3]), ValueError, "per row"),
        (np.array([(0, 3), (0, np.nan)]), ValueError, "missing values"),
        (np.ma.masked_equal(DIAMOND, 2), ValueError, "missing values"),
        (sparse.csr_array((4, 5)), ValueError, "must be square"),
        (sparse.coo_array((2**31, 2**31)), ValueError, "at most"),
    ],
)
def test_bad_graphs(edges, error, message):
    with pytest.raises(error, match=message):
        tvb.bottlenecks(edges, 0, 3)


@pytest.mark.parametrize(
    ("layout", "field", "index", "value"),
    [
        ("csr", "indices", 0, 4),
        ("csr", "indices", 0, -1),
        ("csr", "indptr", 0, -1),
        ("csr", "indptr", 1, 9),
        ("csr", "indptr", 4, 9),
        ("coo", "row", 0, 4),
        ("coo", "col", 0, -1),
    ],
)
def test_corrupt_matrices(layout, field, index, value):
    matrix = matrix_of(DIAMOND).asformat(layout)
    getattr(matrix, field)[index] = value
    with pytest.raises(ValueError, match=r"corrupt|out of range"):
        tvb.bottlenecks(matrix, 0, 3)
