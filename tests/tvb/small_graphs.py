"""Every graph of a given size, for the exhaustive tests."""

from collections.abc import Iterator
from itertools import combinations, compress, permutations, product

from tvb.testing import Case


def subsets(arcs: list) -> Iterator[list]:
    return (list(compress(arcs, chosen)) for chosen in product([False, True], repeat=len(arcs)))


def all_dags(vertices: int) -> Iterator[Case]:
    """Topologically numbered, with every vertex on a path, and the children in two orders."""
    for edges in subsets(list(combinations(range(vertices), 2))):
        tails, heads = {tail for tail, _ in edges}, {head for _, head in edges}
        if len(tails) == len(heads) == vertices - 1:
            yield Case(edges, 0, vertices - 1)
            yield Case(edges[::-1], 0, vertices - 1)


def all_digraphs(vertices: int) -> Iterator[Case]:
    """Any arcs but those into the source or out of the sink. Two loops keep both in the graph."""
    sink = vertices - 1
    arcs = [arc for arc in permutations(range(vertices), 2) if arc[0] != sink and arc[1] != 0]
    return (Case([*edges, (0, 0), (sink, sink)], 0, sink) for edges in subsets(arcs))
