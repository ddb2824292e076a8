"""Splits an instance into parts that share no element, and so can be solved one by one."""

from typing import NamedTuple


class Part(NamedTuple):
    """An instance of its own, whose element i is `names[i]` in the whole."""

    sets: list[list[int]]
    weights: list[int]
    names: list[int]


def split(sets: list[list[int]], weights: list[int]) -> list[Part]:
    """The connected components, smallest first, by union-find. No set may be empty."""
    parent = list(range(len(weights)))

    def root(element: int) -> int:
        while parent[element] != element:
            parent[element] = parent[parent[element]]
            element = parent[element]
        return element

    for members in sets:
        first = root(members[0])
        for element in members[1:]:
            parent[root(element)] = first
    groups: dict[int, list[list[int]]] = {}
    for members in sets:
        groups.setdefault(root(members[0]), []).append(members)
    return [_renumbered(group, weights) for group in sorted(groups.values(), key=len)]


def _renumbered(sets: list[list[int]], weights: list[int]) -> Part:
    """The numbers keep their order, so sorted sets stay sorted."""
    names = sorted({element for members in sets for element in members})
    number = {name: index for index, name in enumerate(names)}
    return Part(
        [[number[element] for element in members] for members in sets],
        [weights[name] for name in names],
        names,
    )
