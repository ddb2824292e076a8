"""The manual's examples run, its links lead somewhere, and its tables match the code."""

import doctest
import re
import runpy
from pathlib import Path

import pytest

import cdcl.solver
from cdcl import Solver

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def page_id(page):
    return str(page.relative_to(ROOT))


@pytest.mark.parametrize("page", [p for p in PAGES if ">>> " in p.read_text()], ids=page_id)
def test_examples(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    results = doctest.testfile(str(page), module_relative=False)
    assert results.attempted and not results.failed


def test_the_solvers_docstring():
    assert doctest.testmod(cdcl.solver) == (0, 1)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=page_id)
def test_links(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


def test_the_page_of_options_is_up_to_date():
    render = runpy.run_path(str(ROOT / "docs/render_options.py"))["render"]
    assert (ROOT / "docs/options.md").read_text() == render(), "run docs/render_options.py"


def test_every_statistic_is_explained():
    text = (ROOT / "docs/python.md").read_text()
    assert [name for name in Solver().accum_stats() if f"`{name}`" not in text] == []
