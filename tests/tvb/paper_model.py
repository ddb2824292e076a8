"""Phases A-E in plain Python, in the shape the paper gives them, with a switch for each misprint.

With no switch on, the model is correct. It exists to show that our checks notice each misprint.
"""

from collections import defaultdict
from enum import Enum

from tvb.testing import Case

from .postconditions import SIDES, Trace, reached_from


class Misprint(Enum):
    NO_REDIRECTION = "Figure 6 leaves w its old predecessor"
    SEARCH_FROM_W = "Figure 6 searches on from w itself"
    ON_BOTH_PATHS = "Figure 7 stops only at vertices that are on both paths"
    OVERWRITTEN_MINIMUM = "Figure 7 overwrites the running minimum"
    MINIMUM_IN_ELSE = "Figure 7 takes the minimum only over children on a path"
    CROSSINGS_USE_THE_PATHS = "Definitions 4 and 7 let a crossing run along the paths"
    NUMBERS_AS_POSITIONS = "Section 4 keeps comparing vertex numbers"
    PATH_VERTEX_UNLABELLED = "Section 4: a reverse search stops short of a path vertex"
    LABELLED_ROOT_SKIPPED = "Section 4: a labelled path vertex starts no search"
    MIN_SEARCH_STOPS = "Section 4: the search for the minimum stops at path vertices"
    COUNTER_NOT_RESET = "Figure 8 does not reset its counter"
    BOUND_AS_PARTNER = "Figure 9's lower bound is taken for a partner"


class Model:
    def __init__(self, case: Case, *, on_dag: bool, misprint: Misprint | None = None) -> None:
        self.case, self.source, self.sink = case, case.source, case.sink
        self.on_dag, self.misprint = on_dag, misprint
        self.children, self.parents = defaultdict(list), defaultdict(list)
        for tail, head in case.edges:
            if head != self.source and tail != self.sink:
                self.children[tail].append(head)
                self.parents[head].append(tail)

    def trace(self) -> Trace:
        trace = Trace(self.phase_a())
        if not trace.first_path:
            return trace
        trace.cut_vertices, trace.paths = self.phase_b(trace.first_path)
        if trace.paths is None:
            return trace
        self.paths = trace.paths
        self.positions = [{vertex: at for at, vertex in enumerate(path)} for path in self.paths]
        self.on_paths = set(self.paths[0] + self.paths[1])
        phase_c = self.sweep if self.on_dag else self.search_backwards
        far, trace.min_reachable = zip(*map(phase_c, SIDES), strict=True)
        if self.misprint is Misprint.CROSSINGS_USE_THE_PATHS:
            self.let_crossings_use_the_paths(far)
        trace.reach = [[(far[0][v], far[1][v]) for v in path[:-1]] for path in self.paths]
        trace.candidates, trace.crossings = zip(*(self.phase_d(i, far) for i in SIDES), strict=True)
        trace.partners = [self.phase_e(side, trace) for side in SIDES]
        trace.count = sum(map(len, trace.partners[0]))
        return trace

    def phase_a(self) -> list:
        pending, seen = [[self.source]], set()
        while pending:
            path = pending.pop()
            if path[-1] == self.sink:
                return path
            if path[-1] not in seen:
                seen.add(path[-1])
                pending += [[*path, child] for child in reversed(self.children[path[-1]])]
        return []

    def phase_b(self, first: list) -> tuple[list, list | None]:
        before = dict(zip(first[1:], first, strict=False))
        stack, handled, furthest = [self.source], {self.source}, 0
        while True:
            previous = furthest
            while stack:
                tail = stack.pop()
                for head in self.children[tail]:
                    if head in first:
                        if first.index(head) > furthest:
                            furthest, via = first.index(head), tail
                    elif head not in handled:
                        handled.add(head)
                        before[head] = tail
                        stack.append(head)
            if first[furthest] == self.sink:
                return [], [self.chain(before, self.sink), [*self.chain(before, via), self.sink]]
            if furthest == previous:
                return [first[furthest]], None
            if self.misprint is not Misprint.NO_REDIRECTION:
                before[first[furthest]] = via
            end = furthest + 1 if self.misprint is Misprint.SEARCH_FROM_W else furthest
            stack = [vertex for vertex in first[:end] if vertex not in handled]
            handled.update(stack)

    def chain(self, before: dict, vertex) -> list:
        return [vertex] if vertex == self.source else [*self.chain(before, before[vertex]), vertex]

    def sweep(self, side: int) -> tuple[dict, dict]:
        """Phase C on a DAG."""
        position = self.positions[side]
        last = position[self.sink]
        stops = self.on_paths
        if self.misprint is Misprint.ON_BOTH_PATHS:
            stops = {self.source, self.sink}
        far, earliest = {self.sink: last}, {self.sink: last}
        for tail in reversed(range(self.sink)):
            far[tail], earliest[tail] = 0, last
            for head in self.children[tail]:
                far[tail] = max(far[tail], position.get(head, 0) if head in stops else far[head])
                if self.misprint is Misprint.OVERWRITTEN_MINIMUM and head in position:
                    earliest[tail] = position[head]
                elif self.misprint is not Misprint.MINIMUM_IN_ELSE or head in stops:
                    earliest[tail] = min(earliest[tail], position.get(head, earliest[head]))
        return far, earliest

    def search_backwards(self, side: int) -> tuple[dict, dict]:
        """Phase C on a general digraph."""
        far, earliest = {}, {}
        roots = list(enumerate(self.paths[side]))
        for position, root in reversed(roots):
            if self.misprint is not Misprint.LABELLED_ROOT_SKIPPED or root not in far:
                self.label(far, root, position, self.on_paths)
        stops = self.on_paths if self.misprint is Misprint.MIN_SEARCH_STOPS else ()
        for position, root in roots:
            self.label(earliest, root, position, stops)
        return defaultdict(int, far), defaultdict(lambda: -1, earliest)

    def label(self, labels: dict, root, position: int, stops) -> None:
        stack = [root]
        while stack:
            for tail in self.parents[stack.pop()]:
                skipped = tail in stops and self.misprint is Misprint.PATH_VERTEX_UNLABELLED
                if tail not in labels and not skipped:
                    labels[tail] = position
                    if tail not in stops:
                        stack.append(tail)

    def let_crossings_use_the_paths(self, far: tuple) -> None:
        """Any walk between inner vertices of different paths now counts."""
        for side in SIDES:
            for vertex in self.paths[1 - side][1:-1]:
                ends = reached_from(self.case, [vertex]).intersection(self.paths[side][1:-1])
                far[side][vertex] = max([far[side][vertex], *map(self.positions[side].get, ends)])

    def not_after(self, side: int, position: int, vertex) -> bool:
        if self.misprint is Misprint.NUMBERS_AS_POSITIONS:
            return self.paths[side][position] <= vertex
        return position <= self.positions[side][vertex]

    def phase_d(self, side: int, far: tuple) -> tuple[list, list]:
        inner = self.paths[side][1:-1]
        if self.misprint is Misprint.COUNTER_NOT_RESET and side == 1:
            # The first run left the counter at its path's length, so as many blanks get in.
            inner = inner + [self.sink] * (len(self.paths[0]) - 2)
        own, other = far[side][self.source], far[1 - side][self.source]
        candidates, crossings = [], []
        for vertex in inner:
            if self.not_after(side, own, vertex):
                candidates.append(vertex)
                crossings.append(other)
            own, other = max(own, far[side][vertex]), max(other, far[1 - side][vertex])
        return candidates, crossings

    def phase_e(self, side: int, trace: Trace) -> list:
        rows = [list(zip(trace.candidates[i], trace.crossings[i], strict=True)) for i in SIDES]
        partners = []
        for vertex, bound in rows[side]:
            found = [
                other
                for other, other_bound in rows[1 - side]
                if self.not_after(1 - side, bound, other)
                and self.not_after(side, other_bound, vertex)
            ]
            if self.misprint is Misprint.BOUND_AS_PARTNER and found:
                found.append(self.paths[1 - side][bound])
            partners.append(list(dict.fromkeys(found)))
        return partners
