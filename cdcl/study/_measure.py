"""Inside the worker: set the limits, solve, and check the answer.

Ours and the baselines have PySAT's methods, so the same lines time and check them all.
"""

import resource
import signal
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, Any

from cdcl.formats import Formula
from cdcl.solver import Solver
from cdcl.study._job import Job

# Without a handler each of these ends the process, whatever code it is running.
CPU_SIGNALS = (signal.SIGPROF, signal.SIGVTALRM)
WALL_CLOCK_SIGNAL = signal.SIGALRM

_GRACE_SECONDS = 2
_LOADING_SECONDS = 600


class _OutOfTime(BaseException):
    """Not an Exception, so that a scheme's `except Exception` lets it through."""


def measure(job: Job, formula: Formula, report: Callable[..., None]) -> None:
    """Call `report` with the fields of the run, each as soon as it is known."""
    # A file without a name, of which nothing is left however the process ends.
    with TemporaryFile() as proof:
        try:
            signal.setitimer(signal.ITIMER_REAL, _LOADING_SECONDS)
            with _memory_limit(job.rules.memory_limit):
                solver = _load(job, formula, proof)
                report(started=_cpu_seconds())
                outcome = _solve(job, solver)
            if outcome["status"] == "sat":
                outcome |= _check_model(solver.get_model() or [], formula)
            outcome |= _statistics(solver)
            solver.delete()
        except Exception as error:
            outcome = _failure(error)
        if outcome["status"] == "unsat" and job.rules.check_proofs:
            report(**outcome, detail="the proof checker ran out of time or memory")
            signal.setitimer(signal.ITIMER_REAL, 100 * job.rules.time_limit + 60)
            with _memory_limit(job.rules.memory_limit):
                outcome |= _check_proof(proof, formula)
        report(**outcome)


def _load(job: Job, formula: Formula, proof: IO[bytes]) -> Any:
    contestant = job.contestant
    if contestant.baseline:
        import pysat.solvers

        peer = pysat.solvers.Solver(name=contestant.baseline)
        for clause in formula:
            peer.add_clause(clause)
        return peer
    keywords: dict[str, Any] = {
        "learn": contestant.parcel.unpack() if contestant.parcel else contestant.learn,
        "seed": job.seed,
        "proof": f"/dev/fd/{proof.fileno()}" if job.rules.check_proofs else None,
        **contestant.options,
    }
    return Solver(formula, **keywords)


def _solve(job: Job, solver: Any) -> dict[str, Any]:
    limit = job.rules.time_limit
    started = _cpu_seconds()
    try:
        with _time_limit(limit, gently=isinstance(solver, Solver)):
            outcome = {"status": {True: "sat", False: "unsat"}[solver.solve()]}
    except _OutOfTime:
        return {"status": "timeout", "seconds": limit}
    except Exception as error:
        outcome = _failure(error)
    return {**outcome, "seconds": _cpu_seconds() - started}


def _cpu_seconds() -> float:
    """Not time.process_time: once a CPU timer is set, Linux moves that clock only at the
    scheduler's ticks, which are up to 10 ms apart."""
    usage = resource.getrusage(resource.RUSAGE_SELF)
    return usage.ru_utime + usage.ru_stime


@contextmanager
def _time_limit(seconds: float, gently: bool) -> Iterator[None]:
    """Our solver returns to Python often, so an exception can stop it and its statistics
    survive. A baseline does not, and is killed. So is ours if the exception has no effect."""

    def stop(*_: object) -> None:
        raise _OutOfTime

    signal.signal(signal.SIGPROF, stop if gently else signal.SIG_DFL)
    signal.setitimer(signal.ITIMER_REAL, 10 * seconds + 60)  # For a run that uses no CPU.
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds + _GRACE_SECONDS)
    signal.setitimer(signal.ITIMER_PROF, seconds)
    try:
        yield
    finally:
        for timer in (signal.ITIMER_PROF, signal.ITIMER_VIRTUAL, signal.ITIMER_REAL):
            signal.setitimer(timer, 0)


@contextmanager
def _memory_limit(mebibytes: int) -> Iterator[None]:
    """It is lifted afterwards, since reporting a memory-out takes memory."""
    before = resource.getrlimit(resource.RLIMIT_AS)
    with suppress(ValueError):  # A stricter limit is in force, or the system has none.
        resource.setrlimit(resource.RLIMIT_AS, (mebibytes * 2**20, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_AS, before)


def _failure(error: Exception) -> dict[str, Any]:
    if isinstance(error, MemoryError):
        return {"status": "memout"}
    detail = " ".join(f"{type(error).__name__}: {error}".split())
    package = Path(__file__).parent.parent
    for frame in reversed(traceback.extract_tb(error.__traceback__)):
        file = Path(frame.filename)
        if file.suffix not in (".pyx", ".pxd") and package not in file.parents:
            # A function that came pickled may not know its file.
            place = file.name if file.suffix == ".py" else frame.name
            detail = f"{place}:{frame.lineno}: {detail}"
            break
    return {"status": "crash", "detail": detail[:1000]}


def _statistics(solver: Any) -> dict[str, Any]:
    found = {}
    # PySAT does not have every solver's counters, and ours has none after a memory-out.
    with suppress(NotImplementedError, MemoryError):
        found["stats"] = solver.accum_stats() or {}
        if isinstance(solver, Solver):
            found["histograms"] = solver.histograms()
    return found


def _check_model(model: list[int], formula: Formula) -> dict[str, Any]:
    true = set(model)
    if not true.isdisjoint(-literal for literal in model):
        return {"status": "wrong", "detail": "the model holds a literal and its negation"}
    for number, clause in enumerate(formula, start=1):
        if true.isdisjoint(clause):
            return {"status": "wrong", "detail": f"the model falsifies clause {number}"}
    return {"verified": True}


def _check_proof(proof: IO[bytes], formula: Formula) -> dict[str, Any]:
    import dratify

    lines = [f"p cnf {formula.variables} {len(formula)}"]
    lines += [" ".join(map(str, [*clause, 0])) for clause in formula]
    proof.seek(0)
    verdict = dratify.check_proof(dratify.parse_dimacs("\n".join(lines)), proof.read().decode())
    if verdict.ok:
        return {"verified": True, "detail": ""}
    return {"status": "wrong", "detail": f"the proof is refused: {verdict.reason}"}
