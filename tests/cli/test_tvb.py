import json
from itertools import combinations

import networkx as nx
import pytest

ENDS = ["--source", "s", "--sink", "t"]


def two_paths(length):
    paths = (["s", *(f"{side}{step}" for step in range(length)), "t"] for side in "ab")
    return "".join(f"{u} {v}\n" for path in paths for u, v in nx.utils.pairwise(path)).encode()


def test_text(cdcl):
    code, out, err = cdcl("tvb", "-", *ENDS, stdin=b"s,a\ns,New York\na,c\nNew York,c\nc,t\n")
    _, *lists, pair = out.splitlines()
    assert (code, err, lists) == (0, "", ["cut vertices: 1", "  c", "pairs: 1"])
    assert pair in ('  a "New York"', '  "New York" a')


@pytest.mark.parametrize("seed", range(15))
def test_json_agrees_with_removing_vertices_in_networkx(cdcl, seed):
    graph = nx.gnm_random_graph(12, 8, seed=seed, directed=True)
    nx.add_path(graph, [0, 1, 2, 3, 4, 11])
    nx.add_path(graph, [0, 5, 6, 7, 4 if seed % 2 else 8, 11])
    graph = nx.relabel_nodes(graph, str)

    def separates(*vertices):
        return not nx.has_path(nx.restricted_view(graph, vertices, []), "0", "11")

    inner = set(graph) - {"0", "11"}
    cut = set(filter(separates, inner))
    pairs = {frozenset(pair) for pair in combinations(inner - cut, 2) if separates(*pair)}
    text = "\n".join(nx.generate_edgelist(graph)).encode()
    answer = json.loads(cdcl("tvb", "-", "--source", 0, "--sink", 11, "--json", stdin=text).out)
    assert set(answer["cut_vertices"]) == cut
    assert set(map(frozenset, answer["pairs"])) == pairs
    assert answer["count"] == len(pairs)


@pytest.mark.parametrize(
    ("edges", "outcome", "words"),
    [
        (b"t s\n", "unreachable", "unreachable"),
        (b"s t\n", "direct-arc", "directly"),
        (b"s a\ns b\ns c\na t\nb t\nc t\n", "three-paths", "three paths"),
    ],
)
def test_no_bottleneck_says_why(cdcl, edges, outcome, words):
    assert words in cdcl("tvb", "-", *ENDS, stdin=edges).out
    answer = json.loads(cdcl("tvb", "-", *ENDS, "--json", stdin=edges).out)
    assert (answer["outcome"], answer["pairs"]) == (outcome, [])


@pytest.mark.parametrize(
    ("flags", "listed"), [([], 10_000), (["--max-pairs", 0], 0), (["--all"], 10_201)]
)
def test_the_list_is_capped_and_the_count_is_not(cdcl, flags, listed):
    answer = json.loads(cdcl("tvb", "-", *ENDS, "--json", *flags, stdin=two_paths(101)).out)
    assert (answer["count"], len(answer["pairs"])) == (10_201, listed)
    out = cdcl("tvb", "-", *ENDS, *flags, stdin=two_paths(101)).out
    assert out.count("\n  ") == listed
    assert ("more not listed" in out) == answer["truncated"] == (listed < 10_201)


@pytest.mark.parametrize(
    ("edges", "message"), [(b"s a\n", "'t'"), (b"s t\nx\n", "<stdin>:2: expected the two ends")]
)
def test_an_error_is_one_line_and_exit_code_1(cdcl, edges, message):
    code, out, err = cdcl("tvb", "-", *ENDS, stdin=edges)
    assert (code, out, err.count("\n")) == (1, "", 1)
    assert message in err
