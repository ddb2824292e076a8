"""Weighted MaxSAT by core-guided search (OLL). docs/maxsat.md is the manual."""

from cdcl.maxsat._answer import Answer
from cdcl.maxsat._files import solve_wcnf
from cdcl.maxsat._solver import MaxSatSolver

__all__ = ["Answer", "MaxSatSolver", "solve_wcnf"]
