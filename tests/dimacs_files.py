"""Writes the DIMACS files that tests give to the solver."""

from pysat.formula import CNF


def dimacs(clauses):
    return CNF(from_clauses=clauses).to_dimacs().encode()


def write_dimacs(folder, clauses, name="formula.cnf"):
    path = folder / name
    path.write_bytes(dimacs(clauses))
    return path
