"""A real Dask scheduler and two workers, each a process, on loopback."""

import json
import os
import subprocess
import sys
from contextlib import ExitStack

import pytest

from cdcl.study import families, read_results, run_study
from tests.dimacs_files import write_dimacs
from tests.study.helpers import eventually, has_ended, process_at_gate, write_schemes

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@pytest.fixture
def cluster(tmp_path):
    """The scheduler's address, and the workers by process id. They live in another folder."""
    home = tmp_path / "cluster"
    home.mkdir()
    environment = os.environ | {"GATE": str(tmp_path), "DASK_TEMPORARY_DIRECTORY": str(home)}
    with ExitStack() as stack:

        def start(role, *arguments):
            command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *LOOPBACK, *arguments]
            process = stack.enter_context(subprocess.Popen(command, cwd=home, env=environment))
            stack.callback(process.kill)
            return process

        file = home / "scheduler.json"
        start("scheduler", "--port", "0", "--scheduler-file", file)
        eventually(lambda: file.exists() and file.read_text().rstrip().endswith("\n}"))
        address = json.loads(file.read_text())["address"]
        workers = [start("worker", address, "--nthreads", "1", "--no-nanny") for _ in range(2)]
        yield address, {worker.pid: worker for worker in workers}


def test_a_study_outlives_a_worker_and_shares_no_file(cluster, tmp_path, monkeypatch):
    address, workers = cluster
    monkeypatch.chdir(tmp_path)
    scheme = write_schemes(tmp_path)
    instances = [write_dimacs(tmp_path, families.pigeonhole(n), f"{n}.cnf") for n in (3, 5)]
    victims = []

    def kill_midway(study):
        for file in scheme, *instances:  # All tasks are handed over before the first call.
            file.unlink(missing_ok=True)
        if not victims and study.runs and any(tmp_path.glob("*.pid")):
            victims.append(process_at_gate(tmp_path))
            workers[victims[0].parent().ppid()].kill()
            eventually(lambda: has_ended(victims[0]))
            (tmp_path / "open").touch()

    learn = ["schemes.py:gated", lambda conflict: conflict.first_uip_clause()]
    study = run_study(
        [file.name for file in instances], learn, "out", scheduler=address, progress=kill_midway
    )
    assert sorted(worker.poll() is None for worker in workers.values()) == [False, True]
    assert [run.status for run in study.runs] == ["unsat"] * 4
    assert sorted(run.key for run in read_results("out")) == sorted(run.key for run in study.runs)

    # Ctrl-C also ends the runs on the workers.
    for file in tmp_path / "open", *tmp_path.glob("*.pid"):
        file.unlink()

    def interrupt(study):
        if len(victims) == 1:
            victims.append(process_at_gate(tmp_path))
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        learn = f"{write_schemes(tmp_path)}:gated"
        run_study("pigeonhole:5", learn, time_limit=1000, scheduler=address, progress=interrupt)
    eventually(lambda: has_ended(victims[1]))
