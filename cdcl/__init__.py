"""A CDCL SAT solver that learns from dual implication points."""

from cdcl.errors import PropagatorError
from cdcl.pysat_bridge import replace_pysat_solver
from cdcl.solver import Solver
from cdcl.solving import Result, solve_file

__all__ = ["PropagatorError", "Result", "Solver", "replace_pysat_solver", "solve_file"]
