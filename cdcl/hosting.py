"""The methods of `Solver` that concern propagators."""

from typing import SupportsIndex

from cdcl.connection import Connection, calling_connection, connections_of
from cdcl.kernel import Kernel


class PropagatorHost:
    """PySAT has one propagator at a time, so its methods do not say which one they mean.

    Here, from within a callback they mean that callback's propagator. During set-up they mean
    those just connected, and after the next search all. A `Connection` always means its own.
    """

    def __init__(self) -> None:
        self._just_connected: list[Connection] = []
        self._connecting = False  # no propagator has been addressed since the last was connected

    @property
    def _kernel(self) -> Kernel:
        raise NotImplementedError

    def connect_propagator(self, propagator: object) -> Connection:
        """Add a `propagators.Propagator`, or any object with PySAT's callbacks, to the others."""
        connection = Connection(self._kernel, propagator)
        if not self._connecting:
            self._just_connected = []
        self._just_connected.append(connection)
        self._connecting = True
        return connection

    def disconnect_propagator(self) -> None:
        """Disconnect all propagators."""
        for connection in connections_of(self._kernel):
            connection.disconnect_propagator()

    def observe(self, var: SupportsIndex) -> None:
        """Report a variable's assignments to the propagator. It may be a new variable."""
        for connection in self._addressed():
            connection.observe(var)

    def ignore(self, var: SupportsIndex) -> None:
        for connection in self._addressed():
            connection.ignore(var)

    def reset_observed(self) -> None:
        for connection in self._addressed():
            connection.reset_observed()

    def enable_propagator(self) -> None:
        for connection in self._addressed():
            connection.enable_propagator()

    def disable_propagator(self) -> None:
        """Call the propagator only to check models."""
        for connection in self._addressed():
            connection.disable_propagator()

    def propagator_active(self) -> bool:
        return all(connection.propagator_active() for connection in self._addressed())

    def is_decision(self, lit: SupportsIndex) -> bool:
        """Whether the literal's variable has its present value by a decision or an assumption."""
        return self._kernel.is_decision(lit)

    def get_propagator_clauses(self) -> list[list[int]]:
        """The clauses and reasons that propagators gave. The proof holds given the formula and
        these; they are recorded only when there is a proof.
        """
        with self._kernel as kernel:
            return kernel.given_clauses()

    def _addressed(self) -> list[Connection]:
        calling = calling_connection(self._kernel)
        if calling is not None:
            return [calling]
        connected = connections_of(self._kernel)
        if not connected:
            raise RuntimeError("no propagator is connected")
        self._connecting = False
        return [each for each in self._just_connected if each in connected] or connected

    def _end_set_up(self) -> None:
        self._just_connected = []
