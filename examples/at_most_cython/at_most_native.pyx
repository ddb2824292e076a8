"""The propagator of ../at_most.py in Cython. cdcl calls it without the GIL."""

from array import array

from propagators.propagator cimport Literals, Propagator, append, release


cdef enum:
    NOT_TRUE = -1


cdef class AtMost(Propagator):
    """At most `bound` of the variables 1 to `count` are true."""

    cdef int count, bound, level
    cdef int[::1] level_of  # by count + literal
    cdef Literals trail     # the true literals, oldest first

    def __cinit__(self, int count, int bound):
        if count < 0 or bound < 0:
            raise ValueError("count and bound must not be negative")
        self.count, self.bound = count, bound
        self.level_of = array("i", [NOT_TRUE]) * (2 * <Py_ssize_t>count + 1)

    def __dealloc__(self):
        release(&self.trail)

    cdef int c_on_assignment(self, int literal, bint fixed) except -1 nogil:
        if not -self.count <= literal <= self.count:
            with gil:
                raise ValueError(f"{literal} is not one of my literals")
        if not self.is_true(literal):  # CaDiCaL may repeat a literal
            append(&self.trail, literal)
            self.level_of[self.count + literal] = self.level
        if fixed:
            self.level_of[self.count + literal] = 0
        return 0

    cdef int c_on_new_level(self) except -1 nogil:
        self.level += 1
        return 0

    cdef int c_on_backtrack(self, int level) except -1 nogil:
        cdef int literal, kept = 0
        for literal in self.trail.items[:self.trail.size]:
            if self.level_of[self.count + literal] <= level:
                self.trail.items[kept] = literal
                kept += 1
            else:
                self.level_of[self.count + literal] = NOT_TRUE
        self.level, self.trail.size = level, kept
        return 0

    cdef int c_propagate(self, Literals* implied) except -1 nogil:
        cdef int literal, variable, true = 0
        for literal in self.trail.items[:self.trail.size]:
            true += literal > 0
            if true > self.bound:
                return append(implied, -literal)  # it is false, which signals a conflict
        if true == self.bound:
            for variable in range(1, self.count + 1):
                if not self.is_true(variable) and not self.is_true(-variable):
                    append(implied, -variable)
        return 0

    cdef int c_provide_reason(self, int literal, Literals* clause) except -1 nogil:
        # The oldest true variables used up the bound before the literal was propagated.
        cdef int other
        append(clause, literal)
        for other in self.trail.items[:self.trail.size]:
            if other > 0 and clause.size <= self.bound:
                append(clause, -other)
        return 0

    cdef bint is_true(self, int literal) except -1 nogil:
        return self.level_of[self.count + literal] != NOT_TRUE
