"""Connecting propagators, and keeping them told of the assignment.

Nothing is reported as it happens. When unit propagation is done, a propagator hears the net
change since it last heard anything: one backtrack, then new levels and literals. So the hot
loops know nothing of propagators, and a level that ends in a conflict at once costs them nothing.
"""

from libc.limits cimport INT_MAX
from libc.stdint cimport uint8_t
from libc.stdlib cimport free
from libc.string cimport memmove, memset

from cdcl.engine.literals cimport FALSE, UNASSIGNED, Lit, variable_of
from cdcl.engine.memory cimport grow, pop, push, release, resize
from cdcl.engine.trail cimport backjump, current_level
from cdcl.engine.variables cimport literal_named, name_of


cdef int connect(Engine* engine, Propagator propagator, str title) except -1:
    """At level 0. The caller keeps `propagator` and `title` alive."""
    if engine.plug_count == engine.plug_capacity:
        grow(&engine.plugs, &engine.plug_capacity, engine.plug_count + 1, sizeof(Plug))
    cdef Plug* plug = &engine.plugs[engine.plug_count]
    memset(plug, 0, sizeof(Plug))
    plug.propagator, plug.title = <void*>propagator, <void*>title
    plug.undone_level = INT_MAX
    plug.active = plug.enabled = not propagator.is_lazy
    engine.plug_count += 1
    return 0


cdef void disconnect(Engine* engine, int index) noexcept nogil:
    """At level 0, where no literal waits for its reason."""
    cdef Plug* plug = &engine.plugs[index]
    free(plug.interest)
    release(&plug.requested)
    release(&plug.implied)
    engine.plug_count -= 1
    memmove(plug, plug + 1, (engine.plug_count - index) * sizeof(Plug))


cdef int observe(Engine* engine, Plug* plug, int name) except -1 nogil:
    """Only take note, since a callback may ask this in the middle of conflict analysis."""
    cdef int capacity = name + name // 2 + 16
    if name >= plug.interest_capacity:
        resize(&plug.interest, plug.interest_capacity, capacity, sizeof(uint8_t))
        plug.interest_capacity = capacity
    if plug.interest[name] == IGNORED:
        push(&plug.requested, name)
        plug.interest[name] = REQUESTED
    engine.largest_name = max(engine.largest_name, name)
    return 0


cdef int notify(Engine* engine, Plug* plug) except -1 nogil:
    """Bring a propagator up to date. What it has heard is noted after each callback, so if one
    raises an exception, a later search takes up the story from there.
    """
    if plug.active != plug.enabled:
        backjump(engine, 0)
        plug.active = plug.enabled
    notify_of_backjump(engine, plug)
    while plug.requested.size:
        begin_observing(engine, plug)
    if not plug.active:
        return 0

    cdef Lit literal
    while True:
        if plug.level < current_level(engine) and (
            engine.level_starts.items[plug.level] == plug.notified
        ):
            (<Propagator>plug.propagator).c_on_new_level()
            plug.level += 1
        elif plug.notified < engine.trail_size:
            literal = engine.trail[plug.notified]
            if interest_in(plug, engine.name[variable_of(literal)]) == OBSERVED:
                (<Propagator>plug.propagator).c_on_assignment(
                    name_of(engine, literal), plug.level == 0
                )
            plug.notified += 1
        else:
            return 0


cdef int notify_of_backjump(Engine* engine, Plug* plug) except -1 nogil:
    engine.calling = plug
    if plug.undone_level < plug.level:
        (<Propagator>plug.propagator).c_on_backtrack(plug.undone_level)
        plug.level, plug.notified = plug.undone_level, plug.undone_position
        plug.implied.size = plug.taken = 0
    plug.undone_level = INT_MAX
    return 0


cdef int begin_observing(Engine* engine, Plug* plug) except -1 nogil:
    """Grant the latest request. If the variable's assignment has been passed over already, go
    back to level 0: it is either undone by that, or fixed and can be reported there.
    """
    cdef int index = plug.requested.size - 1
    cdef int name = plug.requested.items[index]
    cdef Lit literal = literal_named(engine, name)
    if plug.interest[name] == REQUESTED and was_passed_over(engine, plug, literal):
        backjump(engine, 0)
        notify_of_backjump(engine, plug)
        if engine.value[literal] != UNASSIGNED:
            (<Propagator>plug.propagator).c_on_assignment(
                -name if engine.value[literal] == FALSE else name, True
            )
    if plug.interest[name] == REQUESTED:
        plug.interest[name] = OBSERVED
    plug.requested.items[index] = pop(&plug.requested)  # the callbacks may have asked for more
    return 0


cdef inline bint was_passed_over(
    const Engine* engine, const Plug* plug, Lit literal
) noexcept nogil:
    return (
        engine.value[literal] != UNASSIGNED
        and engine.assignment[variable_of(literal)].position < plug.notified
    )
