"""Gives a job a process of its own, and makes a `Run` of whatever becomes of it.

There are in fact two. The worker solves; it may crash, or sit in a C++ solver where no Python
can run. So a supervisor stays beside it, to report how it ended, and to end it if the study
itself is killed. Both write JSON lines to the study, each updating the fields of the run.
"""

import json
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from tempfile import TemporaryFile
from typing import IO, Any

from cdcl.formats import Formula
from cdcl.study._job import Job, installed_version
from cdcl.study._measure import CPU_SIGNALS, WALL_CLOCK_SIGNAL, measure
from cdcl.study._results import Run

_POLL_SECONDS = 0.2
# A fresh interpreter, unlike multiprocessing, does not run the user's script again. It gets
# our import path, so that it finds the same cdcl.
_BOOT = "import sys; sys.path[:] = sys.argv[2:]; import cdcl.study._process as p; p.supervise()"
# How PySAT's solvers go down when an allocation fails.
_OUT_OF_MEMORY = ("bad_alloc", "OutOfMemory", "out of memory", "out-of-memory", "MemoryError")


def execute(job: Job, formula: Formula, abandoned: Callable[[], bool]) -> Run:
    """Block until the job is done, or until `abandoned` says that nobody waits for it."""
    if (version := installed_version(job.contestant)) != job.version:
        raise ValueError(f"a worker has {version}, but the study is of {job.version}")
    with TemporaryFile() as request, TemporaryFile() as log:
        pickle.dump((job, formula), request)
        request.seek(0)
        with subprocess.Popen(
            [sys.executable, "-c", _BOOT, str(os.getpid()), *map(str, sys.path)],
            stdin=request,
            stdout=subprocess.PIPE,
            stderr=log,
            # If a scheme imports NumPy, its threads would count against both limits.
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"},
            start_new_session=True,  # Ctrl-C must not reach it and be recorded as a crash.
        ) as supervisor:
            messages = _listen(supervisor, abandoned)
        return _interpret(job, messages, _tail(log))


def _listen(supervisor: "subprocess.Popen[bytes]", abandoned: Callable[[], bool]) -> bytes:
    try:
        while not abandoned():
            with suppress(subprocess.TimeoutExpired):
                return supervisor.communicate(timeout=_POLL_SECONDS)[0]
        raise InterruptedError("the run was abandoned")
    finally:
        if supervisor.returncode is None:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(supervisor.pid, signal.SIGKILL)


def _tail(log: IO[bytes]) -> str:
    log.seek(max(0, log.seek(0, os.SEEK_END) - 1000))
    return log.read().decode(errors="replace").strip()


def _interpret(job: Job, messages: bytes, log: str) -> Run:
    fields: dict[str, Any] = {"seconds": 0.0, "verified": False}
    for line in messages.splitlines():
        with suppress(ValueError):  # The worker may have died in the middle of a line.
            fields |= json.loads(line)
    last_words = log.rpartition("\n")[2].strip()
    if "exit_code" not in fields:  # Not the solver's doing, so not a result.
        raise ChildProcessError(f"a run's process was lost: {last_words or 'it was killed'}")

    code, cpu_seconds = fields.pop("exit_code"), fields.pop("cpu_seconds")
    started = fields.pop("started", cpu_seconds)
    if "status" not in fields:
        fields["seconds"] = max(0.0, cpu_seconds - started)
        if -code in CPU_SIGNALS:
            fields |= {"status": "timeout", "seconds": job.rules.time_limit}
        elif -code == WALL_CLOCK_SIGNAL:
            fields |= {"status": "timeout", "detail": "stopped by the wall clock while idle"}
        elif any(sign in log for sign in _OUT_OF_MEMORY):
            fields["status"] = "memout"
        else:
            how = f"exit code {code}" if code >= 0 else f"signal {signal.strsignal(-code)}"
            fields |= {"status": "crash", "detail": f"{how}: {last_words}".removesuffix(": ")}
    return Run(**job.description(), **fields)


def supervise() -> None:
    """The main function of the new process."""
    study = int(sys.argv[1])
    channel = os.dup(1)
    os.dup2(2, 1)  # What a scheme prints goes to the log.

    def report(**fields: object) -> None:
        with open(channel, "w", closefd=False) as file:
            file.write(f"\n{json.dumps(fields)}\n")

    worker = os.fork()
    if worker == 0:
        job, formula = pickle.load(sys.stdin.buffer)
        measure(job, formula, report)
        sys.stdout.flush()
        os._exit(0)  # Without waiting for threads that a scheme has left running.
    threading.Thread(target=_end_with, args=(study,), daemon=True).start()
    try:
        _, status, usage = os.wait4(worker, 0)
        seconds = usage.ru_utime + usage.ru_stime
        report(exit_code=os.waitstatus_to_exitcode(status), cpu_seconds=seconds)
    finally:
        _end_all()


def _end_with(study: int) -> None:
    """An orphan gets a new parent, so this notices even a `kill -9` of the study."""
    while os.getppid() == study:
        time.sleep(_POLL_SECONDS)
    _end_all()


def _end_all() -> None:
    """The group that this process leads: itself, the worker, and whatever a scheme started."""
    os.killpg(os.getpid(), signal.SIGKILL)
