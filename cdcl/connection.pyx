"""One propagator's link to a solver."""

from libc.stdlib cimport abs

from cdcl.engine.plugs cimport IGNORED, connect, disconnect, observe
from cdcl.engine.state cimport Plug
from cdcl.kernel cimport Kernel
from cdcl.names cimport checked_name
from propagators.propagator cimport Propagator

from cdcl.adapter import PythonPropagator, is_native


cdef class Connection:
    """What `Solver.connect_propagator` returns: the solver's methods on propagators, for one alone.

    So it can stand in for the solver: `engine.setup_observe(solver.connect_propagator(engine))`.
    """

    cdef readonly object propagator
    cdef Propagator native  # the propagator itself, or its adapter
    cdef bint calls_python  # if so, the search keeps the GIL
    cdef str title
    cdef Kernel kernel      # None once disconnected

    def __init__(self, Kernel kernel not None, propagator):
        with kernel:
            if any(other.propagator is propagator for other in kernel.plugged):
                raise ValueError("this propagator is connected already")
            self.propagator, self.title = propagator, type(propagator).__name__
            self.native = propagator if is_native(propagator) else PythonPropagator(propagator)
            # A native propagator that wraps a Python one says so.
            self.calls_python = self.native is not propagator or getattr(
                propagator, "wraps_python", False
            )
            connect(kernel.engine, self.native, self.title)
            kernel.plugged.append(self)
            self.kernel = kernel
            kernel.python_plugs += self.calls_python

    cdef Plug* plug(self) except NULL:
        if self.kernel is None:
            raise RuntimeError("the propagator has been disconnected")
        self.kernel.require_own_thread()
        return &self.kernel.engine.plugs[<int>self.kernel.plugged.index(self)]

    def observe(self, var):
        """Report this variable's assignments from now on, the present one included."""
        cdef int name = abs(checked_name(var))
        cdef Plug* plug = self.plug()
        observe(self.kernel.engine, plug, name)

    def ignore(self, var):
        cdef int name = abs(checked_name(var))
        cdef Plug* plug = self.plug()
        if name < plug.interest_capacity:
            plug.interest[name] = IGNORED

    def reset_observed(self):
        cdef Plug* plug = self.plug()
        cdef int name
        for name in range(plug.interest_capacity):
            plug.interest[name] = IGNORED

    def enable_propagator(self):
        """Undo `disable_propagator`. Either switch takes the search back to level 0."""
        self.plug().enabled = True

    def disable_propagator(self):
        """Call the propagator only to check models."""
        self.plug().enabled = False

    def propagator_active(self):
        return self.plug().enabled

    def is_decision(self, lit):
        """Whether the literal's variable has its present value by a decision or an assumption."""
        self.plug()
        return self.kernel.is_decision(lit)

    def disconnect_propagator(self):
        """What the solver has learned from the propagator stays."""
        self.plug()
        cdef Kernel kernel = self.kernel
        kernel.require_idle()
        disconnect(kernel.engine, kernel.plugged.index(self))
        kernel.plugged.remove(self)
        kernel.python_plugs -= self.calls_python
        self.kernel = None


def connections_of(Kernel kernel not None):
    return list(kernel.plugged)


def has_observed(Connection connection not None):
    return connection.plug().interest_capacity > 0


def calls_python(Connection connection not None):
    return connection.calls_python


def calling_connection(Kernel kernel not None):
    """That of the propagator whose callback is running, if one is."""
    kernel.require_own_thread()
    if kernel.engine.calling == NULL:
        return None
    return kernel.plugged[kernel.engine.calling - kernel.engine.plugs]
