"""A Python propagator for parity equations, in several styles, that also audits the protocol."""

from itertools import product
from random import Random

STYLES = ["eager", "late", "clauses", "models", "mixed"]


def as_clauses(equations):
    return [
        [-v if value else v for v, value in zip(scope, values, strict=True)]
        for scope, odd in equations
        for values in product((False, True), repeat=len(scope))
        if sum(values) % 2 != odd
    ]


def torus(rows, columns, odd):
    """Tseitin's equations on a grid that wraps round. They have a solution unless `odd`."""

    def edge(row, column, down):
        return 2 * (row % rows * columns + column % columns) + down + 1

    return [
        ([edge(r, c, 0), edge(r, c, 1), edge(r, c - 1, 0), edge(r - 1, c, 1)], odd and r + c == 0)
        for r, c in product(range(rows), range(columns))
    ]


def connect(solver, propagator):
    connection = solver.connect_propagator(propagator)
    for scope, _ in propagator.equations:
        for variable in scope:
            connection.observe(variable)


class Parities:
    """eager: propagates at once. late: often some levels on. clauses: adds clauses instead.
    models: only refuses models. mixed: any of these, from call to call.
    """

    def __init__(self, equations, style):
        self.equations, self.style = equations, style
        self.random = Random(0)
        self.levels = [[]]
        self.true = set()
        self.reasons = {}
        self.pending = []

    def on_assignment(self, literal, fixed):
        assert literal not in self.true and -literal not in self.true
        assert fixed == (len(self.levels) == 1)
        self.levels[-1].append(literal)
        self.true.add(literal)

    def on_new_level(self):
        self.levels.append([])

    def on_backtrack(self, level):
        assert 0 <= level < len(self.levels) - 1
        while len(self.levels) > level + 1:
            self.true.difference_update(self.levels.pop())

    def forcing_clauses(self):
        """For each equation with one variable open, or violated: its clause, that one first."""
        for scope, odd in self.equations:
            first, *rest = sorted(scope, key=lambda v: v in self.true or -v in self.true)
            if all(v in self.true or -v in self.true for v in rest):
                literal = first if sum(v in self.true for v in rest) % 2 != odd else -first
                if literal not in self.true:
                    yield [literal, *(-v if v in self.true else v for v in rest)]

    def propagate(self):
        style = self.random.choice(STYLES[:-1]) if self.style == "mixed" else self.style
        if style == "models" or (style == "late" and self.random.random() < 0.4):
            return []
        if style == "clauses":
            self.pending = list(self.forcing_clauses())
            return []
        found = {clause[0]: clause for clause in self.forcing_clauses()}
        self.reasons.update(found)
        return list(found)

    def provide_reason(self, literal):
        return self.reasons[literal][::-1]

    def add_clause(self):
        return self.pending.pop() if self.pending else []

    def check_model(self, model):
        assert set(model) == self.true
        self.pending = list(self.forcing_clauses())
        return not self.pending
