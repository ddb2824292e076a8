"""The results file: old releases' files, torn lines, damage, and the lock."""

import json
from contextlib import closing
from pathlib import Path

import pytest

from cdcl.formats import InputError
from cdcl.study import read_results, run_study
from cdcl.study._results import ResultsFile

# Written by release 0.1.0. Never regenerate it: every later release must open it.
FORMAT_1 = Path(__file__).with_name("results-format-1.jsonl")
LINES = FORMAT_1.read_bytes().splitlines(keepends=True)


def test_format_1_opens():
    runs = {(run.solver, run.instance): run for run in read_results(FORMAT_1)}
    assert {run.status for run in runs.values()} == {"sat", "unsat", "timeout", "crash"}
    ours = runs["dip,dip_sightings=2", "pigeonhole:3"]
    assert (ours.learn, ours.options, ours.seed) == ("dip", {"dip_sightings": 2}, 7)
    assert (ours.status, ours.verified, ours.version) == ("unsat", True, "cdcl 0.1.0")
    assert ours.stats["conflicts"] > 0 and ours.histograms["glue"][1] > 0
    baseline = runs["minisat22", "pigeonhole:3"]
    assert (baseline.baseline, baseline.learn, baseline.seed) == ("minisat22", None, None)


def test_a_cut_at_any_byte_loses_only_the_unfinished_line(tmp_path):
    first, second = read_results(FORMAT_1)[:2]
    path = tmp_path / "results.jsonl"
    for cut in range(len(LINES[1]) - 1):
        path.write_bytes(LINES[0] + LINES[1][:cut])
        assert read_results(tmp_path) == [first]
    for tail, kept in (LINES[1][:5], 1), (LINES[1][:99], 1), (b"\0" * 50, 1), (LINES[1][:-1], 2):
        path.write_bytes(LINES[0] + tail)
        with closing(ResultsFile(tmp_path)) as file:
            file.append(first)
        assert read_results(tmp_path) == [*[first, second][:kept], first]


def changed(**fields):
    return json.dumps(json.loads(LINES[0]) | fields).encode() + b"\n"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (LINES[1][:40] + b"\n", "not JSON"),
        (b"somebody's notes", "not JSON"),
        (b"[1, 2]\n", "not a result"),
        (b'{"format": 1}\n', "has no solver"),
        (changed(format=2), "later release"),
        (changed(status="maybe"), "damaged"),
        (changed(seconds="1"), "damaged"),
        (changed(histograms=[]), "damaged"),
    ],
    ids=range(8),
)
def test_a_damaged_file_is_reported_and_left_alone(tmp_path, line, message):
    path = tmp_path / "results.jsonl"
    path.write_bytes(LINES[0] + line)
    with pytest.raises(InputError, match=f"results.jsonl:2: .*{message}"):
        run_study("pigeonhole:2", output=tmp_path)
    assert path.read_bytes() == LINES[0] + line


def test_fields_of_later_releases_are_ignored(tmp_path):
    (tmp_path / "results.jsonl").write_bytes(changed(host="x"))
    assert read_results(tmp_path) == read_results(FORMAT_1)[:1]
