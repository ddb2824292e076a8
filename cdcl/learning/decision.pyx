"""The scheme `decision`: resolve everything, which leaves the decisions behind the conflict."""

from cdcl.engine.state cimport Engine
from cdcl.learning.resolution cimport PastFirstUip


cdef class Decision(PastFirstUip):
    cdef bint resolves(self, const Engine* engine, int level) noexcept nogil:
        return True
