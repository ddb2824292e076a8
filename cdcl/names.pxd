from cdcl.engine.memory cimport Stack


cdef int checked_name(object literal) except 0
cdef int read_names(object literals, Stack* names) except -1
cdef list split_clauses(const Stack* log)
