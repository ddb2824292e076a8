# The C side of the propagator interface. Literals are DIMACS integers. Each c_ method means what
# its Python namesake does (see propagator.pyx), and may raise an exception `with gil`.

cdef struct Literals:  # all zero bytes is an empty list
    int* items
    int size
    int capacity


cdef class Propagator:
    cdef public bint is_lazy      # only check models
    cdef public bint forgettable  # the solver may delete added clauses: they will be given again
    cdef Literals _passing        # carries lists between the Python methods and the C ones

    cdef int c_on_assignment(self, int literal, bint fixed) except -1 nogil
    cdef int c_on_new_level(self) except -1 nogil
    cdef int c_on_backtrack(self, int level) except -1 nogil
    # These three append to a list that comes empty. c_add_clause says whether it gave a clause.
    cdef int c_propagate(self, Literals* implied) except -1 nogil
    cdef int c_provide_reason(self, int literal, Literals* clause) except -1 nogil
    cdef bint c_add_clause(self, Literals* clause) except -1 nogil
    cdef int c_decide(self) except? -1 nogil
    cdef bint c_check_model(self, const Literals* model) except -1 nogil


cdef int enlarge(Literals* literals) except -1 nogil
cdef void release(Literals* literals) noexcept nogil
cdef list as_list(const Literals* literals)
cdef int require_python_subclass(object instance, type base) except -1


cdef inline int append(Literals* literals, int literal) except -1 nogil:
    if literals.size == literals.capacity:
        enlarge(literals)
    literals.items[literals.size] = literal
    literals.size += 1
    return 0
