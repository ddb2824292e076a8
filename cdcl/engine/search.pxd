from libc.stdint cimport int64_t

from cdcl.engine.scheme cimport Scheme
from cdcl.engine.state cimport Engine

cdef enum Outcome:
    PAUSED = 0
    SATISFIABLE = 10
    UNSATISFIABLE = 20

cdef struct Limits:  # the search pauses when the engine's counters or the clock reach one
    int64_t conflicts
    int64_t propagations
    double time


cdef int search(Engine* engine, Scheme scheme, Limits limits) except -1 nogil
cdef double now() noexcept nogil
