"""Propagators: constraints written as code, for cdcl's solver and for PySAT's CaDiCaL alike."""

from propagators.propagator import Propagator

__all__ = ["Propagator"]
