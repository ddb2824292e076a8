"""The scheme `last-uip`: resolve the current level all the way to its decision."""

from cdcl.engine.state cimport Engine
from cdcl.engine.trail cimport current_level
from cdcl.learning.resolution cimport PastFirstUip


cdef class LastUip(PastFirstUip):
    cdef bint resolves(self, const Engine* engine, int level) noexcept nogil:
        return level == current_level(engine)
