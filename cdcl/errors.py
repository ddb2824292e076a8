"""The errors that the solver raises about code plugged into it."""

__all__ = ["PropagatorError"]


class PropagatorError(RuntimeError):
    """A propagator broke the rules of its interface. The solver can still be used."""
