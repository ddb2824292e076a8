"""The definition, run as it stands. It shares no code and no idea with Phases A-E."""

from collections.abc import Hashable, Iterable
from itertools import combinations
from typing import Any, NamedTuple


class Answer(NamedTuple):
    """What `brute_force` returns."""

    reachable: bool
    cut_vertices: list[Any]
    """In order from source to sink."""
    pairs: set[frozenset[Any]]
    """The pairs that separate source from sink, and of which neither vertex does so alone."""


def brute_force(
    edges: Iterable[tuple[Hashable, Hashable]], source: Hashable, sink: Hashable
) -> Answer:
    """Removes each vertex and each pair in turn and looks for a path: n^2 searches in all."""
    children: dict[Hashable, list[Hashable]] = {}
    for tail, head in edges:
        children.setdefault(tail, []).append(head)
        children.setdefault(head, [])
    for role, vertex in ("source", source), ("sink", sink):
        if vertex not in children:
            raise ValueError(f"the {role} {vertex!r} is not a vertex of the graph")
    if source == sink:
        raise ValueError(f"source and sink must differ, but both are {source!r}")

    def reached_without(*removed: Hashable) -> set[Hashable]:
        reached, pending = {source}, [source]
        while pending:
            for child in children[pending.pop()]:
                if child not in reached and child not in removed:
                    reached.add(child)
                    pending.append(child)
        return reached

    if sink not in reached_without():
        return Answer(False, [], set())
    inner = children.keys() - {source, sink}
    cut_vertices = {vertex for vertex in inner if sink not in reached_without(vertex)}
    pairs = {
        frozenset(pair)
        for pair in combinations(inner - cut_vertices, 2)
        if sink not in reached_without(*pair)
    }
    # The later a cut vertex comes, the more of the graph lies before it.
    return Answer(True, sorted(cut_vertices, key=lambda cut: len(reached_without(cut))), pairs)
