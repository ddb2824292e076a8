"""A CDCL SAT solver that learns from dual implication points."""

from cdcl.solver import Solver

__all__ = ["Solver"]
