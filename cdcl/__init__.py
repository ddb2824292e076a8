"""A CDCL SAT solver that learns from dual implication points."""

from cdcl.solver import Solver
from cdcl.solving import Result, solve_file

__all__ = ["Result", "Solver", "solve_file"]
