# The engine numbers its variables from 1. Variable v has the literals 2v and 2v + 1 (negated),
# so a literal indexes an array directly, and 0 is free to mean "none" as it does in DIMACS.

ctypedef int Var
ctypedef int Lit

cdef enum:
    NO_LITERAL = 0

cdef enum:  # the value of a literal
    FALSE = -1
    UNASSIGNED = 0
    TRUE = 1


cdef inline Lit positive(Var variable) noexcept nogil:
    return 2 * variable


cdef inline Lit negate(Lit literal) noexcept nogil:
    return literal ^ 1


cdef inline Var variable_of(Lit literal) noexcept nogil:
    return literal >> 1


cdef inline bint is_negative(Lit literal) noexcept nogil:
    return literal & 1


cdef inline int length_of(const Lit* clause) noexcept nogil:
    """Of a clause that is ended by NO_LITERAL."""
    cdef int size = 0
    while clause[size] != NO_LITERAL:
        size += 1
    return size
