"""Graphs under literals, with NetworkX as the judge of their cycles."""

import random
from dataclasses import dataclass
from itertools import combinations

import networkx as nx
from hypothesis import strategies as st
from pysat.card import CardEnc, EncType
from pysat.solvers import Cadical195

from cdcl import Solver
from propagators import AcyclicArcs, AcyclicVertices
from tests.oracles import literals

HOSTS = {"cdcl": Solver, "cadical": Cadical195}


@dataclass
class OnArcs:
    arcs: list
    fixed: list

    def propagator(self, force=False):
        return AcyclicArcs(self.arcs, self.fixed, force=force)

    def literals(self):
        return [literal for _, _, literal in self.arcs]

    def present(self, true):
        return self.fixed + [(tail, head) for tail, head, literal in self.arcs if literal in true]


@dataclass
class OnVertices:
    arcs: list
    literal_of: dict
    fixed: list

    def propagator(self, force=False):
        return AcyclicVertices(self.arcs, self.literal_of, self.fixed, force=force)

    def literals(self):
        return list(self.literal_of.values())

    def present(self, true):
        kept = {vertex for vertex, literal in self.literal_of.items() if literal in true}
        kept.update(self.fixed)
        return [(tail, head) for tail, head in self.arcs if tail in kept and head in kept]


def is_acyclic(graph, true):
    return nx.is_directed_acyclic_graph(nx.DiGraph(graph.present(set(true))))


def assert_cycle_clause(graph, clause):
    assert len(set(clause)) == len(clause)
    assert not is_acyclic(graph, [-literal for literal in clause]), clause


@st.composite
def small_graphs(draw, variables=6):
    """With loops, parallel arcs, shared literals and both signs, but no cycle of fixed arcs."""
    vertices = draw(st.permutations(range(draw(st.integers(2, 7)))))
    vertex = st.sampled_from(vertices)
    proper = st.sampled_from([(u, v) for u in vertices for v in vertices if u != v])
    pairs = draw(st.lists(proper, min_size=len(vertices), max_size=14))
    pairs += [(v, v) for v in draw(st.lists(vertex, max_size=1))]
    literal = literals(variables)
    if draw(st.booleans()):
        fixed = draw(st.lists(st.sampled_from(list(combinations(vertices, 2))), max_size=4))
        return OnArcs([(*pair, draw(literal)) for pair in pairs], fixed)
    fixed = vertices[: draw(st.integers(0, len(vertices) // 2))]
    pairs = [(u, v) for u, v in pairs if not (u in fixed and v in fixed and u >= v)]
    return OnVertices(pairs, {v: draw(literal) for v in vertices if v not in fixed}, fixed)


def feedback_problem(kind, vertices, arcs, bound, seed):
    """Can `bound` arcs or vertices break all cycles of a random graph? True means removed."""
    pairs = list(nx.gnm_random_graph(vertices, arcs, seed=seed, directed=True).edges)
    if kind == "arcs":
        random.Random(seed).shuffle(pairs)
        fixed = [pair for pair in pairs[: arcs // 5] if pair[0] < pair[1]]
        free = [pair for pair in pairs if pair not in fixed]
        graph = OnArcs([(*pair, -number) for number, pair in enumerate(free, 1)], fixed)
    else:
        graph = OnVertices(pairs, {vertex: -vertex for vertex in range(1, vertices)}, [0])
    removed = [-literal for literal in graph.literals()]
    return graph, CardEnc.atmost(removed, bound, encoding=EncType.seqcounter).clauses


def connect(solver, propagator):
    solver.connect_propagator(propagator)
    propagator.setup_observe(solver)
    return propagator
