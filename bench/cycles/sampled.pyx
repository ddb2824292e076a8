"""Shows another thread whether the solver is inside a native propagator just now.

Sampling that flag disturbs far less than reading a clock around callbacks of a few nanoseconds.
"""

from propagators.propagator cimport Literals, Propagator


cdef class Sampled(Propagator):
    cdef Propagator inner
    cdef readonly bint busy

    def __init__(self, Propagator inner not None):
        self.inner = inner

    def setup_observe(self, solver):
        self.inner.setup_observe(solver)

    cdef inline int leave(self, int result) noexcept nogil:
        self.busy = False
        return result

    cdef int c_on_assignment(self, int literal, bint fixed) except -1 nogil:
        self.busy = True
        return self.leave(self.inner.c_on_assignment(literal, fixed))

    cdef int c_on_new_level(self) except -1 nogil:
        self.busy = True
        return self.leave(self.inner.c_on_new_level())

    cdef int c_on_backtrack(self, int level) except -1 nogil:
        self.busy = True
        return self.leave(self.inner.c_on_backtrack(level))

    cdef int c_propagate(self, Literals* implied) except -1 nogil:
        self.busy = True
        return self.leave(self.inner.c_propagate(implied))

    cdef int c_provide_reason(self, int literal, Literals* clause) except -1 nogil:
        self.busy = True
        return self.leave(self.inner.c_provide_reason(literal, clause))

    cdef bint c_add_clause(self, Literals* clause) except -1 nogil:
        self.busy = True
        return self.leave(self.inner.c_add_clause(clause))

    cdef bint c_check_model(self, const Literals* model) except -1 nogil:
        self.busy = True
        return self.leave(self.inner.c_check_model(model))
