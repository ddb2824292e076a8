"""A CDCL SAT solver that learns from dual implication points."""

from cdcl.answer import Answer
from cdcl.errors import MissingExtraWarning, PropagatorError, SchemeError
from cdcl.lab.conflict import Conflict
from cdcl.lab.loading import Learn
from cdcl.lab.plugin import DipChooser, LearningScheme, Lesson
from cdcl.pysat_bridge import replace_pysat_solver
from cdcl.solver import Solver
from cdcl.solving import Result, solve_file

__all__ = [
    "Answer",
    "Conflict",
    "DipChooser",
    "Learn",
    "LearningScheme",
    "Lesson",
    "MissingExtraWarning",
    "PropagatorError",
    "Result",
    "SchemeError",
    "Solver",
    "replace_pysat_solver",
    "solve_file",
]
