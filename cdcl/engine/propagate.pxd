from cdcl.engine.state cimport ClauseRef, Engine


cdef ClauseRef propagate(Engine* engine) except -1 nogil
