from cdcl.engine.literals cimport Lit
from cdcl.engine.state cimport Engine


cdef bint consult_propagators(Engine* engine) except -1 nogil
cdef Lit propagators_decision(Engine* engine) except -1 nogil
cdef bint propagators_accept_model(Engine* engine) except -1 nogil
