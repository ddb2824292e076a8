"""Seeded acyclicity problems: clauses, and a graph whose present part must have no cycle."""

import random
from dataclasses import dataclass, field
from itertools import combinations, pairwise

Arc = tuple[int, int]


@dataclass
class Problem:
    """The literals are either on the vertices or on the arcs."""

    vertices: int
    arcs: list[Arc]
    clauses: list[list[int]]
    vertex_literals: list[int] = field(default_factory=list)
    arc_literals: list[int] = field(default_factory=list)

    def conditions(self) -> list[int]:
        """A literal for each arc, such that a cycle is present when those of its arcs are true."""
        return self.arc_literals or [self.vertex_literals[head] for _, head in self.arcs]


def random_arcs(vertices: int, count: int, rng: random.Random, planted: list[Arc]) -> list[Arc]:
    arcs = set(planted)
    while len(arcs) < count:
        tail, head = rng.sample(range(vertices), 2)
        arcs.add((tail, head))
    return sorted(arcs)


def tour(vertices: int, arcs: list[Arc]) -> Problem:
    """Choose one arc into and one out of each vertex. Every cycle must pass through vertex 0."""
    groups: list[list[int]] = [[] for _ in range(2 * vertices)]
    for variable, (tail, head) in enumerate(arcs, 1):
        groups[tail].append(variable)
        groups[vertices + head].append(variable)
    clauses = groups + [[-a, -b] for group in groups for a, b in combinations(group, 2)]
    watched = {arc: variable for variable, arc in enumerate(arcs, 1) if arc[1] != 0}
    return Problem(vertices, list(watched), clauses, arc_literals=list(watched.values()))


def hamiltonian(vertices: int, seed: int) -> Problem:
    """A hidden Hamiltonian cycle among three times as many random arcs."""
    rng = random.Random(seed)
    cycle = rng.sample(range(vertices), vertices)
    return tour(vertices, random_arcs(vertices, 4 * vertices, rng, [*pairwise(cycle + cycle[:1])]))


def knight(vertices: int, seed: int) -> Problem:
    """A closed knight's tour of a square board, whose squares are numbered at random."""
    side = round(vertices**0.5)
    squares = [(row, column) for row in range(side) for column in range(side)]
    random.Random(seed).shuffle(squares)
    number = {square: index for index, square in enumerate(squares)}
    moves = [(a, b) for a in range(-2, 3) for b in range(-2, 3) if abs(a * b) == 2]
    arcs = [
        (number[row, column], number[row + down, column + right])
        for row, column in squares
        for down, right in moves
        if (row + down, column + right) in number
    ]
    return tour(len(squares), arcs)


def petersen(vertices: int, seed: int) -> Problem:
    """The generalised Petersen graph G(n, 2), numbered at random. Unless n is 5 modulo 6, it has
    Hamiltonian cycles, but few among its covers by cycles.
    """
    n = vertices // 2
    name = random.Random(seed).sample(range(2 * n), 2 * n)
    edges = [e for i in range(n) for e in [(i, (i + 1) % n), (i, n + i), (n + i, n + (i + 2) % n)]]
    arcs = [(name[u], name[v]) for a, b in edges for u, v in [(a, b), (b, a)]]
    return tour(2 * n, sorted(arcs))


def nearly_acyclic(vertices: int, culprits: int, seed: int) -> list[Arc]:
    """Four arcs a vertex that agree with a hidden order, and a few long ones that go against it."""
    rng = random.Random(seed)
    name = rng.sample(range(vertices), vertices)
    reach = vertices // 10
    arcs = {
        (tail, min(tail + rng.randint(1, reach), vertices - 1))
        for tail in range(vertices - 1)
        for _ in range(4)
    }
    for _ in range(culprits):
        arcs.add((rng.randrange(vertices // 2, vertices), rng.randrange(vertices // 2)))
    return sorted((name[tail], name[head]) for tail, head in arcs)


def at_most(bound: int, variables: int) -> list[list[int]]:
    from pysat.card import CardEnc, EncType

    return CardEnc.atmost(list(range(1, variables + 1)), bound, encoding=EncType.seqcounter).clauses


def feedback_vertices(vertices: int, seed: int, bound: int = 5) -> Problem:
    """Remove at most `bound` vertices. A true variable means that its vertex is removed."""
    kept = [-variable for variable in range(1, vertices + 1)]
    arcs = nearly_acyclic(vertices, bound, seed)
    return Problem(vertices, arcs, at_most(bound, vertices), vertex_literals=kept)


def feedback_arcs(vertices: int, seed: int, bound: int = 5) -> Problem:
    arcs = nearly_acyclic(vertices, bound, seed)
    kept = [-variable for variable in range(1, len(arcs) + 1)]
    return Problem(vertices, arcs, at_most(bound, len(arcs)), arc_literals=kept)


FAMILIES = {
    "hamiltonian": (hamiltonian, [100, 500, 2000]),
    "knight": (knight, [100, 400, 1936]),
    "petersen": (petersen, [102, 200, 400]),
    "feedback-vertices": (feedback_vertices, [100, 500, 2000]),
    "feedback-arcs": (feedback_arcs, [100, 500, 2000]),
}
NAMES = [f"{family}-{size}" for family, (_, sizes) in FAMILIES.items() for size in sizes]


def make(name: str, seed: int) -> Problem:
    family, _, size = name.rpartition("-")
    return FAMILIES[family][0](int(size), seed)
