"""Readers for the files that cdcl takes.

Input passes through three layers: `source` turns any file into blocks of plain lines,
`tokenizer` walks those lines, and one module per format gives them their meaning.
"""

from cdcl.formats.dimacs import read_dimacs
from cdcl.formats.edge_list import read_edge_list
from cdcl.formats.errors import InputError, InputWarning
from cdcl.formats.formula import Formula
from cdcl.formats.hgr import read_hgr
from cdcl.formats.instances import Hypergraph, WeightedFormula
from cdcl.formats.source import StrPath
from cdcl.formats.wcnf import read_wcnf

__all__ = [
    "Formula",
    "Hypergraph",
    "InputError",
    "InputWarning",
    "StrPath",
    "WeightedFormula",
    "read_dimacs",
    "read_edge_list",
    "read_hgr",
    "read_wcnf",
]
