from cdcl.engine.literals cimport Lit, Var, is_negative, variable_of
from cdcl.engine.state cimport Engine

cdef enum:
    EXTENSION_NAMES = 1 << 30  # extension variables are named from here up, beyond any caller's


cdef Lit literal_named(Engine* engine, int name) except -1 nogil
cdef Var new_extension_variable(Engine* engine) except -1 nogil
cdef int recycle_variable(Engine* engine, Var variable) except -1 nogil


cdef inline int name_of(const Engine* engine, Lit literal) noexcept nogil:
    """The literal as the outside writes it: a signed name."""
    cdef int name = engine.name[variable_of(literal)]
    return -name if is_negative(literal) else name


cdef inline bint is_extension(const Engine* engine, Var variable) noexcept nogil:
    return engine.name[variable] >= EXTENSION_NAMES
