from cdcl.engine.memory cimport Stack
from cdcl.engine.state cimport Engine


cdef int minimise(Engine* engine, Stack* clause) except -1 nogil
