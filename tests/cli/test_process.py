"""What only a real process shows: signals, terminals, failing output, imports."""

import json
import os
import pty
import signal
import subprocess
import sys
from contextlib import contextmanager
from importlib.metadata import version
from subprocess import PIPE

import pytest

from cdcl.study.families import pigeonhole, tseitin_grid
from tests.dimacs_files import dimacs, write_dimacs

CDCL = [sys.executable, "-m", "cdcl"]
TINY = b"p cnf 1 1\n1 0\n"
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full or RLIMIT_AS")


@contextmanager
def started(*arguments, **streams):
    environment = {**os.environ, "TERM": "xterm"}
    with subprocess.Popen([*CDCL, *arguments], stdout=PIPE, env=environment, **streams) as process:
        try:
            yield process
        finally:
            process.kill()


def test_version(cdcl):
    assert cdcl("--version") == (0, f"cdcl {version('cdcl')}\n", "")


def test_help_lists_the_subcommands(cdcl):
    code, out, _ = cdcl("--help")
    assert code == 0
    assert "  solve " in out and "  tvb " in out


@pytest.mark.parametrize("kind", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_the_search_that_a_terminal_is_watching(tmp_path, kind):
    screen, terminal = pty.openpty()
    with started("solve", write_dimacs(tmp_path, pigeonhole(20)), "--json", stderr=terminal) as run:
        os.close(terminal)
        assert b"conflicts" in os.read(screen, 1000)  # The progress line: it is searching.
        run.send_signal(kind)
        answer = json.loads(run.stdout.read())
        assert (run.wait(), answer["status"]) == (0, "unknown")
        assert answer["stats"]["conflicts"] > 0
    os.close(screen)


def test_a_signal_while_reading_also_gives_unknown(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with started("solve", tmp_path / "pipe") as run, open(tmp_path / "pipe", "wb"):
        run.terminate()
        assert run.stdout.read().endswith(b"s UNKNOWN\n")
        assert run.wait() == 0


def test_no_progress_without_a_terminal(cdcl):
    assert cdcl("solve", "-", "--time-limit", 0.4, stdin=dimacs(pigeonhole(20))).err == ""


def test_a_closed_pipe_is_an_error():
    with started("solve", "-", stdin=PIPE, stderr=PIPE) as run:
        run.stdout.close()
        run.stdin.write(TINY)
        run.stdin.close()
        assert (run.stderr.read(), run.wait()) == (b"cdcl: Broken pipe\n", 1)


@linux_only
def test_a_full_disk_is_an_error(cdcl):
    with open("/dev/full", "wb") as full:
        run = subprocess.run([*CDCL, "solve", "-"], input=TINY, stdout=full, stderr=PIPE)
    assert (run.returncode, run.stderr) == (1, b"cdcl: No space left on device\n")
    code, out, err = cdcl("solve", "-", "--proof", "/dev/full", stdin=dimacs(tseitin_grid(3, 3)))
    assert (code, out) == (1, "")
    assert "No space left on device" in err


@linux_only
def test_running_out_of_memory_is_an_error():
    capped = ["sh", "-c", 'ulimit -v 200000 && exec "$@"', "sh", *CDCL, "solve", "-"]
    run = subprocess.run(capped, input=b"p cnf 99999999 1\n99999999 0\n", capture_output=True)
    assert (run.returncode, run.stdout, run.stderr) == (1, b"", b"cdcl: out of memory\n")


def test_the_proof_may_not_be_the_file_behind_standard_input(tmp_path):
    path = write_dimacs(tmp_path, [[1]])
    with path.open() as file:
        run = subprocess.run([*CDCL, "solve", "-", "--proof", path], stdin=file, stderr=PIPE)
    assert b"would overwrite the input" in run.stderr
    assert path.read_bytes() == dimacs([[1]])


def test_solving_imports_no_heavy_library():
    script = "import sys, cdcl.cli; cdcl.cli.main(['solve', '-']); print(*sys.modules)"
    run = subprocess.run([sys.executable, "-c", script], input=TINY, capture_output=True)
    assert b"s SATISFIABLE" in run.stdout
    assert not {b"numpy", b"rich", b"pysat"} & set(run.stdout.split())
