"""The two examples, and the manual."""

import doctest
import importlib
import os
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import run_state_machine_as_test

from examples import at_most
from propagators._cycles import graphs
from propagators.testing import Case, state_machine
from tests.oracles import satisfies
from tests.propagators.graphs import HOSTS

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module", params=["python", "cython"])
def example(request, tmp_path_factory):
    if request.param == "python":
        return at_most.AtMost
    package = tmp_path_factory.mktemp("example") / "package"
    shutil.copytree(ROOT / "examples" / "at_most_cython", package)
    build = [sys.executable, "setup.py", "--quiet", "build_ext", "--inplace"]
    subprocess.run(build, cwd=package, env=os.environ | {"CFLAGS": "-O0 -g0"}, check=True)
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(package)
        return importlib.import_module("at_most_native").AtMost


def test_the_state_machine_finds_no_fault(example):
    def case(bound):
        def accepts(model):
            return sum(literal > 0 for literal in model) <= bound

        return Case(lambda: example(5, bound), accepts, range(1, 6))

    machine = state_machine(st.integers(0, 5).map(case), cadical=True)
    run_state_machine_as_test(machine, settings=settings(max_examples=30))


@pytest.mark.parametrize("host", HOSTS)
def test_least_vertex_covers_agree_with_networkx(example, host):
    for seed in range(5):
        graph = nx.gnm_random_graph(18, 45, seed=seed)
        least = 18 - nx.max_weight_clique(nx.complement(graph), weight=None)[1]
        clauses = [[u + 1, v + 1] for u, v in graph.edges]
        for bound in 0, least - 1, least:
            with HOSTS[host](bootstrap_with=clauses) as solver:
                solver.connect_propagator(example(18, bound))
                for variable in range(1, 19):
                    solver.observe(variable)
                assert solver.solve() == (bound == least)
                if bound == least:
                    assert satisfies(solver.get_model(), clauses)
                    assert sum(literal > 0 for literal in solver.get_model()) == least


def test_the_python_example_as_a_script(capsys):
    runpy.run_path(at_most.__file__, run_name="__main__")
    assert capsys.readouterr().out.startswith("A vertex cover of 2: none\nA vertex cover of 3: [")


def test_the_manual():
    manual = ROOT / "docs" / "propagators.md"
    for result in doctest.testfile(str(manual), module_relative=False), doctest.testmod(graphs):
        assert result.attempted and not result.failed
    listing = manual.read_text().split("```python\n")[1].split("```")[0]
    assert listing in Path(at_most.__file__).read_text()
