"""The errors that the solver raises about code plugged into it."""

__all__ = ["PropagatorError", "SchemeError"]


class PropagatorError(RuntimeError):
    """A propagator broke the rules of its interface. The solver can still be used."""


class SchemeError(RuntimeError):
    """A learning scheme gave something that cannot be learned. The solver can still be used."""


class EngineMemoryError(MemoryError):
    """The engine could not allocate, perhaps in the middle of a change to its state."""
