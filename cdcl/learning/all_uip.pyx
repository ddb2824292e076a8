"""The scheme `all-uip`: resolve each level, from the highest down, to its own first UIP."""

from cdcl.engine.state cimport Engine
from cdcl.learning.resolution cimport PastFirstUip


cdef class AllUip(PastFirstUip):
    cdef bint resolves(self, const Engine* engine, int level) noexcept nogil:
        return self.on_level.items[level] > 1
