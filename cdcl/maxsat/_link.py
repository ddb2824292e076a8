"""A propagator's link to a MaxSAT solver."""

from typing import SupportsIndex

from cdcl.maxsat._numbering import Numbering, Renumbered
from cdcl.solver import Solver


class Link:
    """The methods of `Solver` that a propagator may call, in the caller's own variables.

    There is no disconnecting: the bounds found so far rest on the propagator's constraint.
    """

    def __init__(self, solver: Solver, numbering: Numbering, propagator: object) -> None:
        self.propagator = propagator
        self._numbering = numbering
        # The solver's errors name a propagator by its class.
        namesake = type(type(propagator).__name__, (Renumbered,), {})
        self._connection = solver.connect_propagator(namesake(propagator, numbering))

    def observe(self, var: SupportsIndex) -> None:
        self._connection.observe(self._numbering.inner(var))

    def ignore(self, var: SupportsIndex) -> None:
        self._connection.ignore(self._numbering.inner(var))

    def reset_observed(self) -> None:
        self._connection.reset_observed()

    def is_decision(self, lit: SupportsIndex) -> bool:
        return self._connection.is_decision(self._numbering.inner(lit))

    def enable_propagator(self) -> None:
        self._connection.enable_propagator()

    def disable_propagator(self) -> None:
        self._connection.disable_propagator()

    def propagator_active(self) -> bool:
        return self._connection.propagator_active()
