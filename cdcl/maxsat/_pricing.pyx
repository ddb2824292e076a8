"""The caller's soft clauses in flat arrays. The search prices every model that it meets."""

from cpython.array cimport array
from libc.stdint cimport int64_t
from libc.stdlib cimport abs


cdef class SoftClauses:
    cdef array literals  # the clauses one after another, each ended by 0
    cdef array weights   # their sum must fit in 63 bits

    def __cinit__(self):
        self.literals, self.weights = array("i"), array("q")

    def add(self, clause, weight):
        self.weights.append(weight)
        self.literals.fromlist([*clause, 0])

    def cost(self, list model not None):
        """The weight of the clauses with no true literal. `model[v - 1]` is v or -v."""
        cdef int64_t cost = 0
        cdef Py_ssize_t clause = 0
        cdef int literal
        cdef bint satisfied = False
        for literal in self.literals.data.as_ints[:len(self.literals)]:
            if literal == 0:
                cost += 0 if satisfied else self.weights.data.as_longlongs[clause]
                clause += 1
                satisfied = False
            elif abs(literal) <= len(model) and <int>model[abs(literal) - 1] == literal:
                satisfied = True
        return cost
