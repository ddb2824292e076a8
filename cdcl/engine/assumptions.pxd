from cdcl.engine.state cimport Engine


cdef bint assumptions_pending(const Engine* engine) noexcept nogil
cdef bint assume_next(Engine* engine) except -1 nogil
cdef bint propagate_assumptions(Engine* engine) except -1 nogil
cdef int find_core(Engine* engine) except -1 nogil
