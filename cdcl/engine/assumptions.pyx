"""Assumptions are the first decisions, so all that is learned holds without them too."""

from cdcl.engine.clauses cimport clause_at, literals_of
from cdcl.engine.literals cimport FALSE, UNASSIGNED, Lit, variable_of
from cdcl.engine.marks cimport SEEN, clear_marks, set_mark
from cdcl.engine.memory cimport push
from cdcl.engine.state cimport NO_CLAUSE, Clause, ClauseRef
from cdcl.engine.trail cimport assign, current_level, level_of, open_level


cdef bint assumptions_pending(const Engine* engine) noexcept nogil:
    return current_level(engine) < engine.assumptions.size


cdef bint assume_next(Engine* engine) except -1 nogil:
    """Open the next assumption's level, or return False with a core if that one is false."""
    cdef Lit assumption = engine.assumptions.items[current_level(engine)]
    if engine.value[assumption] == FALSE:
        find_core(engine, assumption)
        return False
    open_level(engine)
    if engine.value[assumption] == UNASSIGNED:
        assign(engine, assumption, NO_CLAUSE)
    return True


cdef int find_core(Engine* engine, Lit failed) except -1 nogil:
    """Follow reasons back from a false assumption. The decisions reached are all assumptions."""
    cdef int visited = 0
    cdef ClauseRef reason
    cdef const Clause* clause
    cdef Lit literal
    engine.core.size = 0
    push(&engine.core, failed)
    if level_of(engine, failed) > 0:
        set_mark(engine, variable_of(failed), SEEN)
    while visited < engine.marked.size:  # the marked variables serve as the queue
        literal = engine.trail[engine.assignment[engine.marked.items[visited]].position]
        visited += 1
        reason = engine.assignment[variable_of(literal)].reason
        if reason == NO_CLAUSE:
            push(&engine.core, literal)
            continue
        clause = clause_at(engine, reason)
        for literal in literals_of(clause)[:clause.size]:
            if level_of(engine, literal) > 0:
                set_mark(engine, variable_of(literal), SEEN)
    clear_marks(engine)
    return 0
