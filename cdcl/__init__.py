"""A CDCL SAT solver that learns from dual implication points."""
