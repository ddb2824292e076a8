"""The bridge between Python objects and the engine. `cdcl.Solver` is built on it."""

from cpython cimport array
from cpython.exc cimport PyErr_CheckSignals
from cpython.number cimport PyNumber_Index
from libc.stdint cimport INT64_MAX, int64_t, uint64_t

from cdcl.engine.insert cimport insert_given
from cdcl.engine.literals cimport TRUE, Lit, Var, positive
from cdcl.engine.marks cimport clear_marks
from cdcl.engine.memory cimport Stack, push, release
from cdcl.engine.proof cimport refute
from cdcl.engine.propagate cimport propagate
from cdcl.engine.scheme cimport Scheme
from cdcl.engine.search cimport PAUSED, SATISFIABLE, Limits, now, search
from cdcl.engine.state cimport NO_CLAUSE, ORIGINAL, Engine, free_engine, new_engine
from cdcl.engine.trail cimport backjump
from cdcl.engine.variables cimport is_extension, literal_named, name_of
from cdcl.formats.drat cimport DratWriter

from cdcl.limits import MAX_VARIABLE

cdef enum:
    LITERALS_PER_SIGNAL_CHECK = 1 << 16


cdef class Kernel:
    """An engine with its scheme and proof. Use it inside `with`, which admits one caller at a time.

    Outside `start` ... `stop`, the engine is at level 0.
    """

    cdef Engine* engine
    cdef Scheme scheme
    cdef DratWriter proof
    cdef Limits limits
    cdef Stack scratch
    cdef bytearray values  # of the last model, by name
    cdef bint busy
    cdef bint broken

    def __cinit__(self, dict options, uint64_t seed, Scheme scheme not None, DratWriter proof):
        self.engine = new_engine(options, seed)
        self.engine.proving = proof is not None
        self.scheme = scheme
        self.proof = proof

    def __dealloc__(self):
        if self.engine != NULL:
            free_engine(self.engine)
        release(&self.scratch)

    def require_idle(self):
        if self.busy:
            raise RuntimeError("the solver is in use, by another thread or further up this one")

    def __enter__(self):
        self.require_idle()
        if self.broken:
            raise MemoryError("the solver ran out of memory earlier and can no longer be used")
        self.busy = True
        return self

    def __exit__(self, kind, _exception, _traceback):
        self.busy = False
        # An allocation can fail in the middle of anything, so the invariants are gone.
        self.broken = kind is not None and issubclass(kind, MemoryError)

    @property
    def refuted(self):
        return self.engine.refuted

    @property
    def largest_name(self):
        return self.engine.largest_name

    @property
    def stats(self):
        return self.engine.stats

    def add_clause(self, clause):
        read_names(clause, &self.scratch)
        add_original(self.engine, &self.scratch)

    def add_formula(self, array.array literals not None, int variables):
        """Add clauses that are each ended by 0."""
        cdef Py_ssize_t index = 0
        cdef int name, largest = MAX_VARIABLE
        if literals.typecode != "i" or not 0 <= variables <= largest:
            raise ValueError("not a valid formula")
        self.engine.largest_name = max(self.engine.largest_name, variables)
        self.scratch.size = 0
        while index < len(literals):
            name = literals.data.as_ints[index]
            if name:
                push(&self.scratch, name if -largest <= name <= largest else checked_name(name))
            else:
                add_original(self.engine, &self.scratch)
                self.scratch.size = 0
            index += 1
            if index % LITERALS_PER_SIGNAL_CHECK == 0:
                PyErr_CheckSignals()

    def start(self, assumptions, int64_t conflicts, int64_t propagations):
        """Prepare a search within these budgets. A budget of 0 or less is none."""
        cdef int name
        read_names(assumptions, &self.scratch)
        self.stop()
        self.engine.core.size = 0
        for name in self.scratch.items[:self.scratch.size]:
            push(&self.engine.assumptions, literal_named(self.engine, name))
        self.limits.conflicts = limit_after(self.engine.stats.conflicts, conflicts)
        self.limits.propagations = limit_after(self.engine.stats.propagations, propagations)

    def search(self, double seconds):
        """Search on, without the GIL. Return the answer, or None after a while."""
        cdef int outcome
        self.limits.time = now() + seconds
        with nogil:
            outcome = search(self.engine, self.scheme, self.limits)
        if outcome == SATISFIABLE:
            self.values = values_by_name(self.engine)
        return None if outcome == PAUSED else outcome == SATISFIABLE

    @property
    def out_of_budget(self):
        return (
            self.engine.stats.conflicts >= self.limits.conflicts
            or self.engine.stats.propagations >= self.limits.propagations
        )

    def stop(self):
        clear_marks(self.engine)
        backjump(self.engine, 0)
        self.engine.assumptions.size = 0

    def model(self):
        cdef int name
        return [name if self.values[name] else -name for name in range(1, len(self.values))]

    def core(self):
        cdef Lit literal
        cdef Stack core = self.engine.core
        return [name_of(self.engine, literal) for literal in core.items[:core.size]]

    def flush_proof(self):
        if self.proof is not None:
            self.proof.take(&self.engine.proof, self.engine.largest_name)
            self.proof.flush()

    def close_proof(self):
        if self.proof is not None:
            try:
                if not self.broken:
                    self.flush_proof()
            finally:
                self.proof.close()
                self.proof = None


cdef int read_names(object literals, Stack* names) except -1:
    """Check all the literals first, so that a bad one leaves the engine as it was."""
    if isinstance(literals, (str, bytes)) or not (
        hasattr(literals, "__iter__") or hasattr(literals, "__getitem__")
    ):
        raise TypeError(f"expected an iterable of literals, not {literals!r}")
    names.size = 0
    for literal in literals:
        push(names, checked_name(literal))
    return 0


cdef int checked_name(object literal) except 0:
    if type(literal) is not int:
        if isinstance(literal, bool) or not hasattr(literal, "__index__"):
            raise TypeError(f"a literal must be an integer, not {literal!r}")
        literal = PyNumber_Index(literal)
    if not literal:
        raise ValueError("0 is not a literal")
    if abs(literal) > MAX_VARIABLE:
        raise ValueError(f"literal {literal} is beyond the largest variable, {MAX_VARIABLE}")
    return literal


cdef int add_original(Engine* engine, Stack* clause) except -1 nogil:
    """At level 0, add a clause that is written in names, which are overwritten."""
    cdef int index
    for index in range(clause.size):
        clause.items[index] = literal_named(engine, clause.items[index])
    if not engine.refuted:
        insert_given(engine, clause, ORIGINAL)
    if not engine.refuted and propagate(engine) != NO_CLAUSE:
        refute(engine)
    return 0


cdef bytearray values_by_name(const Engine* engine):
    """Names that are in no clause count as false."""
    cdef bytearray values = bytearray(engine.largest_name + 1)
    cdef Var variable
    for variable in range(1, engine.last_variable + 1):
        if engine.value[positive(variable)] == TRUE and not is_extension(engine, variable):
            values[engine.name[variable]] = 1
    return values


cdef inline int64_t limit_after(int64_t spent, int64_t budget) noexcept nogil:
    return spent + budget if 0 < budget < INT64_MAX - spent else INT64_MAX
