"""Names the format of a file that was given to the wrong reader."""

import re

# The first line that is not a comment -> what such a file is, and where it belongs.
_SIGNATURES = {
    rb"p\s+cnf\s+\d+\s+\d+$": "a DIMACS CNF formula, which `cdcl solve` reads",
    rb"p\s+wcnf\s+\d|h(\s+-?[1-9]\d*){2,}\s+0$": "a WCNF formula, which `cdcl maxsat` reads",
    rb"p\s+hs\s+\d+\s+\d+$": "a PACE hypergraph, which `cdcl hitting-set` reads",
    rb"p\s+(edge|col)\s+\d+\s+\d": "a DIMACS graph",
    rb"p\s+(td|ds|ocr)\s+\d+\s+\d": "a PACE challenge instance",
    rb"%%MatrixMarket\s": "a Matrix Market file",
    rb"(strict\s+)?(di)?graph\b.*\{": "a Graphviz file",
    rb"<(\?xml|!doctype|html)\b": "an HTML or XML page",
    rb"version https://git-lfs": "a Git LFS pointer; `git lfs pull` fetches the file itself",
}


def recognise(line: bytes) -> str | None:
    """Say what kind of file starts with `line`, if the line gives it away."""
    for signature, description in _SIGNATURES.items():
        if re.match(signature, line[:1000].strip(), re.IGNORECASE):
            return description
    return None
