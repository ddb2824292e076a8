"""The commands of the course and the manual work, and the pictures there are the product's.

Their Python examples are run by tests/test_docs.py.
"""

import doctest
import re
import shlex
import subprocess
import sys

import pytest

from cdcl.cli import main
from cdcl.explain import _digraph, _explain
from tests.explain.runs import ROOT

PAGES = [ROOT / "docs/explain.md", *sorted((ROOT / "docs/course").glob("*.md"))]
COMMANDS = {
    " ".join(block.replace("\\\n", "").split())
    for page in PAGES
    for block in re.findall(r"```sh\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
}
PICTURES = {
    "dip": "--names p,q,f,a,b,c,d,e,g,h --decide p,q,f",
    "first-uip": "--learn 1uip --names p,q,r,s,a,b,c,d,e --decide p,r,s,a",
}


@pytest.mark.parametrize("command", sorted(COMMANDS), ids=lambda command: command.split()[-1])
def test_commands(command, tmp_path, monkeypatch):
    program, *arguments, output = shlex.split(command)
    page = tmp_path / output
    monkeypatch.chdir(ROOT)
    if program == "cdcl":
        assert main([*arguments, str(page)]) == 0
    else:
        subprocess.run([sys.executable, *arguments, page], check=True)
    html = page.read_text(encoding="utf-8")
    assert html.startswith("<!DOCTYPE html>") and "data-vertex" in html
    if output == "restarts.html":
        assert '"kind":"restart"' in html and '"kind":"reduce"' in html


def without_places(svg):
    """Another release of Graphviz may move things."""
    return re.sub(r' (d|points|viewBox|[cr]?[xy]|width|height)="[^"]*"', "", svg)


@pytest.mark.parametrize("name", PICTURES)
def test_pictures(name, tmp_path, monkeypatch):
    monkeypatch.chdir(ROOT)
    command = f"explain examples/course/{name}.cnf {PICTURES[name]} -o"
    assert main([*command.split(), str(tmp_path / "new.svg")]) == 0
    new, old = tmp_path / "new.svg", ROOT / f"docs/images/{name}.svg"
    assert without_places(new.read_text("utf-8")) == without_places(old.read_text("utf-8")), (
        f"run cdcl {command} docs/images/{name}.svg"
    )


@pytest.mark.parametrize("module", [_explain, _digraph])
def test_docstrings(module):
    results = doctest.testmod(module)
    assert results.attempted and not results.failed
