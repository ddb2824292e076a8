from cdcl.engine.literals cimport FALSE, TRUE, Lit, negate, variable_of
from cdcl.engine.state cimport Assignment, ClauseRef, Engine


cdef int open_level(Engine* engine) except -1 nogil
cdef void backjump(Engine* engine, int level) noexcept nogil
cdef int count_levels(Engine* engine, const Lit* literals, int size) noexcept nogil


cdef inline int current_level(const Engine* engine) noexcept nogil:
    return engine.level_starts.size


cdef inline int level_of(const Engine* engine, Lit literal) noexcept nogil:
    return engine.assignment[variable_of(literal)].level


cdef inline bint is_fixed(const Engine* engine, Lit literal) noexcept nogil:
    """Whether it has a value, true or false, at level 0 and therefore for good."""
    return engine.value[literal] and level_of(engine, literal) == 0


cdef inline void assign(Engine* engine, Lit literal, ClauseRef reason) noexcept nogil:
    """Make an unassigned literal true at the current level."""
    engine.assignment[variable_of(literal)] = Assignment(
        current_level(engine), engine.trail_size, reason
    )
    engine.trail[engine.trail_size] = literal
    engine.trail_size += 1
    engine.value[literal] = TRUE
    engine.value[negate(literal)] = FALSE
