import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.explain.runs import DIP_EXAMPLE

SAVED = Path(__file__).parent.parent / "saved"
SCRIPT = ["--names", "p,q,f,a,b,c,d,e,g", "--name", "10=h(1,2)", "--decide", "p,2,f"]
DIAMOND = b"s a\ns b\na t\nb t\n"
STARTS = {
    "html": "<!DOCTYPE",
    "svg": "<svg",
    "dot": "digraph",
    "tex": r"\begin{tikzpicture}",
}


def test_the_narration(cdcl):
    code, out, err = cdcl("explain", "-", *SCRIPT, stdin=DIP_EXAMPLE.read_bytes())
    assert (code, err) == (0, "")
    for expected in "Resolve on h(1,2)", "conflict → e → c → a → f", "post-DIP clause   ¬z1 ∨ ¬p":
        assert expected in out
    assert max(map(len, out.splitlines())) <= 100 and "\x1b" not in out


def test_the_narration_in_ascii():
    command = [sys.executable, "-m", "cdcl", "explain", DIP_EXAMPLE, *SCRIPT]
    out = subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert b"z1 <-> c & d" in out and b"\\" not in out


def shape(value):
    if isinstance(value, dict):
        return {key: shape(each) for key, each in value.items()}
    return [shape(value[-1])] if isinstance(value, list) else type(value)


def test_json_keeps_all_that_format_1_had(cdcl):
    code, out, _ = cdcl("explain", DIP_EXAMPLE, *SCRIPT, "--conflicts", "1", "--json")
    new, old = json.loads(out), json.loads((SAVED / "explain-1.json").read_text())
    assert (code, new["version"]) == (0, 1)
    assert new["stats"].keys() >= old.pop("stats").keys()
    assert shape({key: new[key] for key in old}) == shape(old)
    assert [step["kind"] for step in new["steps"]] == [step["kind"] for step in old["steps"]]


@pytest.mark.parametrize("suffix", STARTS)
def test_the_suffix_chooses_the_format(cdcl, tmp_path, suffix):
    run, graph = tmp_path / f"run.{suffix}", tmp_path / f"graph.{suffix}"
    code, out, err = cdcl("explain", DIP_EXAMPLE, *SCRIPT, "-o", run)
    assert (code, out) == (0, "") and err.startswith("note: ")
    code, out, _ = cdcl("tvb", "-", "--source", "s", "--sink", "t", "-o", graph, stdin=DIAMOND)
    assert code == 0 and "pairs: 1" in out
    assert all(file.read_text("utf-8").startswith(STARTS[suffix]) for file in (run, graph))


@pytest.mark.parametrize(
    ("arguments", "content"),
    [(["explain"], b"p cnf 1 1\n1 0\n"), (["tvb", "--source", "s", "--sink", "t"], DIAMOND)],
)
def test_the_output_never_overwrites_the_input(cdcl, tmp_path, arguments, content):
    file, link = tmp_path / "input.txt", tmp_path / "link.html"
    file.write_bytes(content)
    link.symlink_to(file)
    for output in file, link:
        code, _, err = cdcl(*arguments, file, "-o", output)
        assert code == 1 and "would overwrite the input" in err
    assert file.read_bytes() == content


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--decide", "1,,2"], "neither a literal nor"),
        (["--decide", "99"], "there are 10 variables"),
        (["--names", "a,a"], "two variables"),
        (["--name", "rain"], "3=rain"),
        (["--conflicts", "1-5"], "5:10"),
        (["--conflicts", "500:"], "there is no conflict 500"),
        (["--conflicts", "9" * 30], "there is no conflict"),
        (["--max-steps", "0"], "--max-steps"),
        (["--learn", "none"], "unknown learning scheme"),
        (["-o", "run.pdf"], "must end in one of"),
        (["-o", "missing/run.html"], "No such file"),
        (["-o", "run.svg", "--max-steps", "1"], "no conflict to draw"),
    ],
)
def test_bad_flags_get_one_line_and_no_file(cdcl, tmp_path, monkeypatch, flags, message):
    monkeypatch.chdir(tmp_path)
    code, out, err = cdcl("explain", DIP_EXAMPLE, *flags)
    assert (code, out, err.count("\n")) == (1, "", 1) and message in err
    assert list(tmp_path.iterdir()) == []


def test_a_failing_scheme_of_ones_own_is_located(cdcl, tmp_path):
    (tmp_path / "own.py").write_text("def learn(conflict):\n    return 1 / 0\n")
    code, _, err = cdcl("explain", DIP_EXAMPLE, *SCRIPT, "--learn", f"{tmp_path}/own.py:learn")
    assert (code, err.count("\n")) == (1, 1) and "own.py:2: ZeroDivisionError" in err


def test_nothing_is_loaded_before_it_is_needed():
    script = (
        "import sys, cdcl.cli\n"
        "for command in 'solve', 'explain':\n"
        f"    cdcl.cli.main([command, {str(DIP_EXAMPLE)!r}])\n"
        "    loaded = [name in sys.modules for name in ('cdcl.explain', 'pygraphviz')]\n"
        "    print(loaded, file=sys.stderr)"
    )
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert result.stderr.splitlines() == ["[False, False]", "[True, False]"]
