"""The optimisers' benchmarks, on instances small enough for a test."""

import pytest
from click.testing import CliRunner

from bench.__main__ import main
from bench.optimisers.instances import Instance, generate
from bench.optimisers.table import Table
from bench.optimisers.worker import Run
from cdcl.formats import read_hgr, read_wcnf


def bench(*arguments):
    result = CliRunner().invoke(main, list(map(str, arguments)))
    rows = {words[0]: words[1:] for words in map(str.split, result.stdout.splitlines()) if words}
    return result, rows


def test_all_solvers_agree(tmp_path):
    (tmp_path / "f.hgr").write_text("p hs 3 3\n1 2\n2 3\n1 3\n")
    (tmp_path / "expected.tsv").write_text("file\toptimum\nf.hgr\t2\n")
    result, rows = bench("hitting-set", tmp_path)
    assert (result.exit_code, rows["known"]) == (0, ["1", "of", "1"] * 3)


def test_a_wrong_answer_is_flagged(tmp_path):
    (tmp_path / "f.wcnf").write_text("3 1 0\n2 -1 0\n")
    (tmp_path / "expected.tsv").write_text("file\toptimum\nf.wcnf\t1\n")
    result, _ = bench("maxsat", tmp_path, "--peer", "none")
    assert result.exit_code == 1
    assert "FAILED: 1uip on f.wcnf: WRONG ANSWER, a lower bound of 2" in result.stderr


def test_the_speed_up_counts_only_what_the_peer_solves_slowly(tmp_path, capsys):
    instance = Instance(tmp_path / "f", None)
    table = Table([instance], ["ours"], ["peer"], 10)
    for ours, theirs in (1, 2), (1, 8), (0.01, 0.9), (1, 11):
        runs = {"ours": Run("optimal", ours, 5, 5), "peer": Run("optimal", theirs, 5, 5)}
        table.print_row(instance, runs)
    table.print_totals()
    assert "4.0 times as fast as peer, in the geometric mean of the 2" in capsys.readouterr().out


@pytest.mark.parametrize(("problem", "read"), [("maxsat", read_wcnf), ("hitting-set", read_hgr)])
def test_the_generated_files_are_well_formed(tmp_path, problem, read):
    assert all(read(each.path, strict=True)[-1] > 0 for each in generate(problem, tmp_path))
