from cdcl.engine.memory cimport Stack
from cdcl.engine.state cimport ClauseRef, Engine


cdef object conflict_object(Engine* engine, ClauseRef conflict)
cdef list clauses_in(const Engine* engine, const Stack* clauses)
