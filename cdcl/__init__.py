"""A CDCL SAT solver that learns from dual implication points."""

from cdcl.errors import PropagatorError, SchemeError
from cdcl.lab.conflict import Conflict
from cdcl.lab.plugin import DipChooser, LearningScheme, Lesson
from cdcl.pysat_bridge import replace_pysat_solver
from cdcl.solver import Solver
from cdcl.solving import Result, solve_file

__all__ = [
    "Conflict",
    "DipChooser",
    "LearningScheme",
    "Lesson",
    "PropagatorError",
    "Result",
    "SchemeError",
    "Solver",
    "replace_pysat_solver",
    "solve_file",
]
