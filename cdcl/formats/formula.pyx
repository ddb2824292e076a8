"""A CNF formula in one flat array, at four bytes a literal."""

from libc.stdlib cimport llabs

from operator import index

from cdcl.limits import MAX_VARIABLE


cdef class Formula:
    """A sequence of clauses, each a list of non-zero integers as in DIMACS.

    `variables` is the largest variable of the clauses, or the argument if that is larger.

    >>> formula = Formula([[1, -2], [2]])
    >>> len(formula), formula.variables, formula.first_falsified([-1, 2])
    (2, 2, 0)
    """

    def __cinit__(self):
        self.literals = array("i")

    def __init__(self, clauses=(), *, variables=0):
        if not 0 <= index(variables) <= MAX_VARIABLE:
            raise ValueError(f"variables must be from 0 to {MAX_VARIABLE:,}, not {variables}")
        self.variables = max(self.variables, variables)
        for clause in clauses:
            literals = [index(literal) for literal in clause]
            largest = max(map(abs, literals), default=0)
            if 0 in literals:
                raise ValueError(f"clause {self.clause_count} holds 0, which is not a literal")
            if largest > MAX_VARIABLE:
                raise ValueError(f"variable {largest} is over the limit of {MAX_VARIABLE:,}")
            self.variables = max(self.variables, largest)
            self.literals.fromlist(literals + [0])
            self.clause_count += 1

    def __len__(self):
        return self.clause_count

    def __iter__(self):
        clause = []
        for literal in self.literals:
            if literal:
                clause.append(literal)
            else:
                yield clause
                clause = []

    def __repr__(self):
        return f"<Formula of {self.variables} variables and {self.clause_count} clauses>"

    def __reduce__(self):
        return Formula, (), (self.variables, self.literals, self.clause_count)

    def __setstate__(self, state):
        self.variables, self.literals, self.clause_count = state

    def first_falsified(self, model):
        """The index of the first clause with no true literal, or None if `model` is a model.

        `model[v - 1]` is v or -v. A variable past its end makes neither of its literals true.
        """
        cdef const int[::1] values = array("i", model)
        cdef const int[::1] literals = self.literals
        cdef Py_ssize_t position, variable, clause = 0
        cdef int literal
        cdef bint satisfied = False

        for variable in range(1, len(values) + 1):
            literal = values[variable - 1]
            if literal != variable and literal != -variable:
                raise ValueError(f"the model has {literal} in the place of variable {variable}")

        for position in range(len(literals)):
            literal = literals[position]
            variable = llabs(literal)
            if literal == 0:
                if not satisfied:
                    return clause
                clause += 1
                satisfied = False
            elif variable <= len(values) and values[variable - 1] == literal:
                satisfied = True
        return None
