"""Restarts: start over when recent clauses have worse glue than usual (Audemard and Simon)."""

from cdcl.engine.state cimport Average
from cdcl.engine.trail cimport backjump, current_level

cdef double RECENT_CONFLICTS = 32
cdef double USUAL_CONFLICTS = 16384


cdef void note_glue(Engine* engine, int glue) noexcept nogil:
    update(&engine.recent_glue, glue, RECENT_CONFLICTS)
    update(&engine.usual_glue, glue, USUAL_CONFLICTS)


cdef bint restart_due(const Engine* engine) noexcept nogil:
    return (
        engine.options.restarts
        and current_level(engine) > engine.assumptions.size
        and engine.stats.conflicts >= engine.last_restart + engine.options.restart_interval
        and mean(engine.recent_glue) > engine.options.restart_margin * mean(engine.usual_glue)
    )


cdef void restart(Engine* engine) noexcept nogil:
    """The assumptions stay: they would be decided again just the same."""
    engine.stats.restarts += 1
    engine.last_restart = engine.stats.conflicts
    backjump(engine, engine.assumptions.size)


cdef inline void update(Average* average, double sample, double memory) noexcept nogil:
    """Keeping the weight too makes the mean right from the first sample on."""
    average.total += sample - average.total / memory
    average.weight += 1 - average.weight / memory


cdef inline double mean(Average average) noexcept nogil:
    return average.total / average.weight
