"""Decisions: the most active unassigned variable, with the value it had last."""

from cdcl.engine.activity cimport pop_most_active
from cdcl.engine.literals cimport TRUE, UNASSIGNED, Var, negate, positive, variable_of
from cdcl.engine.state cimport NO_CLAUSE
from cdcl.engine.trail cimport assign, open_level
from cdcl.engine.variables cimport is_extension


cdef bint all_assigned(const Engine* engine) noexcept nogil:
    return engine.trail_size == engine.last_variable - engine.unused.size


cdef Lit pick_decision(Engine* engine) noexcept nogil:
    """Precondition: not all variables are assigned."""
    cdef Var variable = pop_most_active(engine)
    while engine.value[positive(variable)] != UNASSIGNED or not engine.name[variable]:
        variable = pop_most_active(engine)
    cdef bint phase = engine.phase[variable]
    if engine.preferred[variable] != UNASSIGNED:
        phase = engine.preferred[variable] == TRUE
    return positive(variable) if phase else negate(positive(variable))


cdef int decide(Engine* engine, Lit literal) except -1 nogil:
    engine.stats.decisions += 1
    engine.stats.extension_decisions += is_extension(engine, variable_of(literal))
    open_level(engine)
    assign(engine, literal, NO_CLAUSE)
    return 0
