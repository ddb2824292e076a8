"""The propagator interface: the callbacks of IPASIR-UP (Fazekas et al.), as PySAT names them."""

from libc.limits cimport INT_MAX
from libc.stdlib cimport free, realloc


cdef class Propagator:
    """A constraint that follows the solver's assignment. By default it constrains nothing.

    A Python subclass overrides the methods below. A Cython subclass overrides their c_ twins
    instead: cdcl then calls those without the GIL, and PySAT reaches them through these.

    Once unit propagation is done, the solver calls `on_assignment` for what is new, `propagate`,
    `add_clause` and `decide`, in that order, starting over as soon as one of them has an effect.
    """

    def __dealloc__(self):
        release(&self._passing)

    def __getstate__(self):
        require_python_subclass(self, Propagator)
        return self.is_lazy, self.forgettable, getattr(self, "__dict__", {})

    def __setstate__(self, state):
        self.is_lazy, self.forgettable, attributes = state
        getattr(self, "__dict__", {}).update(attributes)

    def on_assignment(self, int literal, bint fixed=False):
        """A literal of an observed variable became true; if `fixed`, for good."""
        self.c_on_assignment(literal, fixed)

    def on_new_level(self):
        """The assignments that follow belong to a new decision level."""
        self.c_on_new_level()

    def on_backtrack(self, int level):
        """All levels above `level` are undone, with any propagations not yet reported back."""
        self.c_on_backtrack(level)

    def propagate(self):
        """Return literals that the assignment implies. One that is false signals a conflict."""
        self._passing.size = 0
        self.c_propagate(&self._passing)
        return as_list(&self._passing)

    def provide_reason(self, int literal):
        """Return a clause of a propagated literal and of literals that were false before it."""
        self._passing.size = 0
        self.c_provide_reason(literal, &self._passing)
        return as_list(&self._passing)

    def add_clause(self):
        """Return a clause for the solver to add, or [] for none."""
        self._passing.size = 0
        if self.c_add_clause(&self._passing) and not self._passing.size:
            raise ValueError("the empty clause cannot be given through add_clause() alone")
        return as_list(&self._passing)

    def decide(self):
        """Return a literal to decide on, or 0 to leave that to the solver."""
        return self.c_decide()

    def check_model(self, model):
        """Accept the observed part of a model, or refuse it and give a clause from `add_clause`."""
        self._passing.size = 0
        for literal in model:
            append(&self._passing, literal)
        return self.c_check_model(&self._passing)

    cdef int c_on_assignment(self, int literal, bint fixed) except -1 nogil:
        return 0

    cdef int c_on_new_level(self) except -1 nogil:
        return 0

    cdef int c_on_backtrack(self, int level) except -1 nogil:
        return 0

    cdef int c_propagate(self, Literals* implied) except -1 nogil:
        return 0

    cdef int c_provide_reason(self, int literal, Literals* clause) except -1 nogil:
        return 0

    cdef bint c_add_clause(self, Literals* clause) except -1 nogil:
        return False

    cdef int c_decide(self) except? -1 nogil:
        return 0

    cdef bint c_check_model(self, const Literals* model) except -1 nogil:
        return True


cdef int enlarge(Literals* literals) except -1 nogil:
    cdef size_t capacity = 2 * <size_t>literals.capacity + 16
    cdef void* items = NULL
    if capacity <= INT_MAX:
        items = realloc(literals.items, capacity * sizeof(int))
    if items == NULL:
        with gil:
            raise MemoryError("a list of literals ran out of memory")
    literals.items, literals.capacity = <int*>items, <int>capacity
    return 0


cdef void release(Literals* literals) noexcept nogil:
    free(literals.items)
    literals[0] = Literals(NULL, 0, 0)


cdef list as_list(const Literals* literals):
    cdef int literal
    return [literal for literal in literals.items[:literals.size]]


cdef int require_python_subclass(object instance, type base) except -1:
    """The state of a compiled subclass is out of pickle's sight, and would silently be lost."""
    for kind in type(instance).__mro__:
        if kind is not base and "__pyx_vtable__" in vars(kind):
            raise TypeError(f"cannot pickle or copy a compiled {kind.__name__}")
    return 0
