from cdcl.engine.state cimport ClauseRef, Engine


cdef object conflict_object(Engine* engine, ClauseRef conflict)
