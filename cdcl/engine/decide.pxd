from cdcl.engine.literals cimport Lit
from cdcl.engine.state cimport Engine


cdef bint all_assigned(const Engine* engine) noexcept nogil
cdef Lit pick_decision(Engine* engine) noexcept nogil
cdef int decide(Engine* engine, Lit literal) except -1 nogil
