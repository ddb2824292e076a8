"""Exact solvers for combinatorial problems, one package each."""
