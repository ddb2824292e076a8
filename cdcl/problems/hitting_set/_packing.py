"""A lower bound from cliques and sets that share no element, after Schidler (PACE 2025).

The sets of two elements are the edges of a graph. A solution holds all but one element of any
clique of that graph, and one element of any set. Where those are disjoint, their costs add up.
"""

from collections.abc import Callable, Iterator
from random import Random
from typing import NamedTuple

Graph = dict[int, set[int]]


class Packing(NamedTuple):
    cliques: list[list[int]]
    sets: list[list[int]]
    clique_bound: int
    bound: int

    @property
    def merit(self) -> tuple[int, int, int]:
        """The paper's criteria, in order: the cliques' bound, the whole bound, and few parts."""
        return self.clique_bound, self.bound, -len(self.cliques) - len(self.sets)


def packings(
    sets: list[list[int]], weights: list[int], seed: int, should_stop: Callable[[], bool]
) -> Iterator[Packing]:
    """Greedy packings without end, by three strategies in turn, with ties broken at random."""
    random = Random(seed)
    graph: Graph = {}
    occurrences = [0] * len(weights)
    for members in sets:
        for element in members:
            occurrences[element] += 1
        if len(members) == 2:
            graph.setdefault(members[0], set()).add(members[1])
            graph.setdefault(members[1], set()).add(members[0])
    # A set whose elements are rare stands in the way of few others.
    others = [
        (sum(occurrences[element] for element in members), members)
        for members in sets
        if len(members) != 2
    ]
    while True:
        # Low degrees first leave the fewest vertices stranded; high ones give large cliques.
        for degree_sign in 1, -1, 0:
            rank = {
                vertex: degree_sign * len(neighbours) + 2 * random.random()
                for vertex, neighbours in graph.items()
            }
            cliques = _disjoint_cliques(graph, rank, should_stop)
            others.sort(key=lambda entry: entry[0] * (1 + random.random() / 4))
            yield _completed(cliques, [members for _, members in others], weights)


def _disjoint_cliques(
    graph: Graph, rank: dict[int, float], should_stop: Callable[[], bool]
) -> list[list[int]]:
    """Grow each clique by the vertex that keeps the most candidates. No edge is left free."""
    free = set(graph)
    cliques = []
    for first in sorted(graph, key=rank.__getitem__):
        if first not in free or not (candidates := graph[first] & free):
            continue
        if should_stop():
            break
        clique = [first]
        order = sorted(
            (-len(graph[vertex] & candidates), rank[vertex], vertex) for vertex in candidates
        )
        for _, _, vertex in order:
            if vertex in candidates:
                clique.append(vertex)
                candidates &= graph[vertex]
        free.difference_update(clique)
        cliques.append(clique)
    return cliques


def _completed(cliques: list[list[int]], sets: list[list[int]], weights: list[int]) -> Packing:
    used = {vertex for clique in cliques for vertex in clique}
    clique_bound = sum(weights[vertex] for vertex in used)
    clique_bound -= sum(max(weights[vertex] for vertex in clique) for clique in cliques)
    packed = []
    for members in sets:
        if used.isdisjoint(members):
            used.update(members)
            packed.append(members)
    set_bound = sum(min(weights[element] for element in members) for members in packed)
    return Packing(cliques, packed, clique_bound, clique_bound + set_bound)
