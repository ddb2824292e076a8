"""A conflict that outlives the search: a copy of the trail and its reasons.

The copy is itself a small engine, in which variable i + 1 is the one at position i of the trail.
So the analysis that it offers is the very code that the solver runs.
"""

from cdcl.engine.clauses cimport clause_at, literals_of, store_clause
from cdcl.engine.literals cimport NO_LITERAL, Lit, Var, is_negative, negate, positive, variable_of
from cdcl.engine.memory cimport push, release
from cdcl.engine.reasons cimport ask_for_reason
from cdcl.engine.scheme cimport Lesson, Witness
from cdcl.engine.state cimport NO_CLAUSE, REASON, Clause, free_engine, new_engine
from cdcl.engine.trail cimport assign, count_levels, current_level, open_level
from cdcl.engine.variables cimport enlarge
from cdcl.learning.conflict_graph cimport ConflictGraph, release_graph, resolve_to_first_uip
from cdcl.learning.minimise cimport minimise
from cdcl.names cimport names_of

from cdcl.lab.conflict import Conflict


cdef class Frozen:
    cdef readonly long long number
    cdef Engine* copy
    cdef ClauseRef conflict
    cdef ConflictGraph graph
    cdef Stack literals, involved

    def __init__(self):
        raise TypeError("conflicts come from a Solver")

    def __dealloc__(self):
        if self.copy != NULL:
            free_engine(self.copy)
        release_graph(&self.graph)
        release(&self.literals)
        release(&self.involved)

    cdef int freeze(self, Engine* engine, ClauseRef conflict) except -1:
        cdef Engine* copy = new_engine(engine.options, 0)
        cdef int position
        cdef Lit literal
        cdef Var variable
        self.copy, self.number = copy, engine.stats.conflicts
        copy.options.minimise = True
        enlarge(copy, engine.trail_size + 1)
        for position in range(engine.trail_size):
            literal = engine.trail[position]
            variable = variable_of(literal)
            while current_level(copy) < engine.assignment[variable].level:
                open_level(copy)
            copy.name[position + 1] = engine.name[variable]
            copy.activity[position + 1] = engine.activity[variable] / engine.bump_amount
            assign(copy, copy_of(engine, literal), self.copy_reason(engine, literal))
        cdef const Clause* clause = clause_at(engine, conflict)
        self.conflict = self.copy_clause(engine, literals_of(clause), clause.size)
        return 0

    cdef ClauseRef copy_reason(self, Engine* engine, Lit literal) except -1:
        """A propagator's answer goes into the copy alone, so that looking changes nothing."""
        cdef ClauseRef reason = engine.assignment[variable_of(literal)].reason
        if reason == NO_CLAUSE or current_level(self.copy) == 0:
            return NO_CLAUSE
        if reason < NO_CLAUSE:
            ask_for_reason(engine, &engine.plugs[-1 - reason], literal, &engine.buffer)
            return self.copy_clause(engine, engine.buffer.items, engine.buffer.size)
        cdef const Clause* clause = clause_at(engine, reason)
        return self.copy_clause(engine, literals_of(clause), clause.size)

    cdef ClauseRef copy_clause(self, const Engine* engine, const Lit* literals, int size) except -1:
        cdef int index
        self.literals.size = 0
        for index in range(size):
            push(&self.literals, copy_of(engine, literals[index]))
        return store_clause(self.copy, self.literals.items, size, REASON, 0)

    cdef Var variable_at(self, int position) except -1:
        if not 0 <= position < self.copy.trail_size:
            raise IndexError("no such position on the trail")
        return position + 1

    cdef list names_in(self, ClauseRef reference):
        cdef const Clause* clause = clause_at(self.copy, reference)
        return names_of(self.copy, literals_of(clause), clause.size)

    def trail(self):
        return names_of(self.copy, self.copy.trail, self.copy.trail_size)

    def level(self):
        return current_level(self.copy)

    def clause(self):
        return self.names_in(self.conflict)

    def level_at(self, int position):
        return self.copy.assignment[self.variable_at(position)].level

    def reason_at(self, int position):
        cdef ClauseRef reason = self.copy.assignment[self.variable_at(position)].reason
        return None if reason == NO_CLAUSE else self.names_in(reason)

    def activity_at(self, int position):
        return self.copy.activity[self.variable_at(position)]

    def first_uip_clause(self, bint minimised):
        resolve_to_first_uip(&self.graph, self.copy, self.conflict, &self.literals, &self.involved)
        if minimised:
            minimise(self.copy, &self.literals)
        return names_of(self.copy, self.literals.items, self.literals.size)

    def minimise(self, list positions):
        """Of the negations of these literals, distinct and above level 0, those that are needed."""
        self.literals.size = 0
        push(&self.literals, NO_LITERAL)  # in place of the asserting literal
        for position in positions:
            push(&self.literals, negate(self.copy.trail[self.variable_at(position) - 1]))
        minimise(self.copy, &self.literals)
        return names_of(self.copy, self.literals.items + 1, self.literals.size - 1)


cdef inline Lit copy_of(const Engine* engine, Lit literal) noexcept nogil:
    return positive(engine.assignment[variable_of(literal)].position + 1) + is_negative(literal)


cdef object conflict_object(Engine* engine, ClauseRef conflict):
    cdef Frozen frozen = Frozen.__new__(Frozen)
    frozen.freeze(engine, conflict)
    return Conflict(frozen)


cdef class Recorder(Witness):
    """Keeps each conflict with what was learned, and pauses the search so that it can be taken."""

    cdef object conflict

    cdef int witness(self, Engine* engine, ClauseRef conflict, const Lesson* lesson) except -1:
        self.conflict = conflict_object(engine, conflict)
        self.conflict._note_lesson(
            names_of(engine, lesson.clause.items, lesson.clause.size),
            count_levels(engine, lesson.clause.items, lesson.clause.size),
            clauses_in(engine, &lesson.definitions),
            clauses_in(engine, &lesson.extras),
        )
        engine.pausing = True
        return 0

    def take(self, int backjump_level):
        conflict, self.conflict = self.conflict, None
        if conflict is not None:
            conflict.backjump_level = backjump_level
        return conflict


cdef list clauses_in(const Engine* engine, const Stack* clauses):
    cdef list found = []
    cdef int end, start = 0
    for end in range(clauses.size):
        if clauses.items[end] == NO_LITERAL:
            found.append(names_of(engine, clauses.items + start, end - start))
            start = end + 1
    return found
