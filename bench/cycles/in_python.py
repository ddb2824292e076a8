"""The native propagator's algorithm in plain Python, without forcing.

It gives the same clauses, so a solver makes the very same search with either.
"""

from heapq import heappop, heappush
from itertools import pairwise

from bench.cycles.problems import Problem

SPACING = 2**600  # Python has long integers, so the gaps between ranks seldom run out
Neighbours = list[list[tuple[int, int]]]  # by vertex: the other end and the literal, 0 if fixed


class PythonCycles:
    is_lazy = False

    def __init__(self, problem: Problem) -> None:
        count = problem.vertices
        if problem.vertex_literals:  # vertex v is entered at 2v and left at 2v + 1
            self.arc_of = {x: (2 * v, 2 * v + 1) for v, x in enumerate(problem.vertex_literals)}
            fixed = [(2 * tail + 1, 2 * head) for tail, head in problem.arcs]
            order = [*range(1, 2 * count, 2), *range(0, 2 * count, 2)]
        else:
            self.arc_of = dict(zip(problem.arc_literals, problem.arcs, strict=True))
            fixed, order = [], list(range(count))
        self.successors: Neighbours = [[] for _ in order]
        self.predecessors: Neighbours = [[] for _ in order]
        for tail, head in fixed:
            self.successors[tail].append((head, 0))
            self.predecessors[head].append((tail, 0))

        self.first, self.last = len(order), len(order) + 1
        self.rank, self.previous, self.next = ([0] * (len(order) + 2) for _ in range(3))
        self.link([self.first, *order, self.last])
        self.rank_afresh()

        self.trail: list[int] = []
        self.true: set[int] = set()
        self.fixed: set[int] = set()
        self.level_starts: list[int] = []
        self.inserted = 0
        self.blocked = False
        self.clause: list[int] = []

    def setup_observe(self, solver) -> None:
        for variable in sorted(map(abs, self.arc_of)):
            solver.observe(variable)

    def on_assignment(self, literal: int, fixed: bool = False) -> None:
        if literal in self.arc_of:
            if fixed:
                self.fixed.add(literal)
            if literal not in self.true:
                self.true.add(literal)
                self.trail.append(literal)

    def on_new_level(self) -> None:
        self.level_starts.append(len(self.trail))

    def on_backtrack(self, level: int) -> None:
        if level >= len(self.level_starts):
            return
        kept = self.level_starts[level]
        del self.level_starts[level:]
        for literal in self.trail[kept : self.inserted]:
            tail, head = self.arc_of[literal]
            self.successors[tail].pop()
            self.predecessors[head].pop()
        undone = self.trail[kept:]
        self.trail[kept:] = still_true = [literal for literal in undone if literal in self.fixed]
        self.true.difference_update(undone)
        self.true.update(still_true)
        self.inserted, self.blocked, self.clause = min(self.inserted, kept), False, []

    def propagate(self) -> list[int]:
        if self.inserted < len(self.trail) and not self.blocked:
            rank = self.rank
            for literal in self.trail[self.inserted :]:
                tail, head = self.arc_of[literal]
                if rank[tail] > rank[head] and not self.reorder(tail, head):
                    self.blocked, self.clause = True, self.shortest_cycle(literal)
                    break
                self.successors[tail].append((head, literal))
                self.predecessors[head].append((tail, literal))
                self.inserted += 1
        return []

    def add_clause(self) -> list[int]:
        clause, self.clause = self.clause, []
        return clause

    def check_model(self, model: list[int]) -> bool:
        self.propagate()
        return not self.blocked

    def decide(self) -> int:
        return 0

    def provide_reason(self, literal: int) -> list[int]:
        raise AssertionError("nothing is propagated")

    def reorder(self, tail: int, head: int) -> bool:
        """The two-way search. Put the tail before the head, or return False if there is a cycle."""
        rank, successors, predecessors = self.rank, self.successors, self.predecessors
        low, high = rank[head], rank[tail]
        up, down = [(low, head)], [(-high, tail)]
        seen_up, seen_down = {head}, {tail}
        descendants, ancestors = [], []
        lead = 0
        while up and down and up[0][0] < -down[0][0]:
            out, into = successors[up[0][1]], predecessors[down[0][1]]
            if lead + len(out) <= len(into):
                lead += 1 + len(out)
                descendants.append(heappop(up)[1])
                for end, _ in out:
                    if rank[end] <= high and end not in seen_up:
                        if end in seen_down:
                            return False
                        seen_up.add(end)
                        heappush(up, (rank[end], end))
            else:
                lead -= 1 + len(into)
                ancestors.append(heappop(down)[1])
                for end, _ in into:
                    if rank[end] >= low and end not in seen_down:
                        if end in seen_up:
                            return False
                        seen_down.add(end)
                        heappush(down, (-rank[end], end))
        anchor = descendants[-1] if descendants else self.previous[head]
        if down and -down[0][0] > rank[anchor]:
            anchor = down[0][1]
        self.move_after(anchor, ancestors[::-1] + descendants)
        return True

    def move_after(self, anchor: int, moved: list[int]) -> None:
        rank, previous, following = self.rank, self.previous, self.next
        for vertex in moved:
            left, right = previous[vertex], following[vertex]
            following[left], previous[right] = right, left
            if vertex == anchor:
                anchor = left
        right = following[anchor]
        step = (rank[right] - rank[anchor]) // (len(moved) + 1)
        for vertex in moved:
            following[anchor], previous[vertex], rank[vertex] = vertex, anchor, rank[anchor] + step
            anchor = vertex
        following[anchor], previous[right] = right, anchor
        if not step:
            self.rank_afresh()

    def link(self, vertices: list[int]) -> None:
        for left, right in pairwise(vertices):
            self.next[left], self.previous[right] = right, left

    def rank_afresh(self) -> None:
        rank, following, vertex = self.rank, self.next, self.first
        for value in range(0, len(rank) * SPACING, SPACING):
            rank[vertex] = value
            vertex = following[vertex]

    def shortest_cycle(self, closing: int) -> list[int]:
        goal, start = self.arc_of[closing]
        rank, successors, high = self.rank, self.successors, self.rank[goal]
        reached_by, queue = {start: (start, 0)}, [start]
        for vertex in queue:
            for end, literal in successors[vertex]:
                if rank[end] <= high and end not in reached_by:
                    reached_by[end] = vertex, literal
                    queue.append(end)
            if goal in reached_by:
                break
        clause = [-closing]
        while goal != start:
            goal, literal = reached_by[goal]
            if literal:
                clause.append(-literal)
        return clause
