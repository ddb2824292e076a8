"""What the readers of optimisation problems return."""

from typing import NamedTuple

from cdcl.formats.formula import Formula

__all__ = ["Hypergraph", "WeightedFormula"]


class WeightedFormula(NamedTuple):
    """Clauses that must hold, and clauses that cost their weight if they do not."""

    hard: Formula
    soft: Formula
    weights: list[int]
    """One for each soft clause."""
    variables: int
    """The larger of the header's count and the largest id."""


class Hypergraph(NamedTuple):
    """Sets of elements, which are numbered from 1."""

    sets: list[list[int]]
    elements: int
    """The larger of the header's count and the largest element."""
