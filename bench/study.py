"""The study suite: how much of its time on one core a study takes on two."""

import os
import subprocess
import sys
import time
from statistics import median
from tempfile import TemporaryDirectory

import click

DEFAULT_INSTANCES = ("pigeonhole:8", "random-ksat:200,seed=1..6", "tseitin-regular:20..28..4")


@click.command("study", context_settings={"show_default": True})
@click.argument("instances", nargs=-1)
@click.option("--seeds", type=click.IntRange(min=1), default=6, help="How many seeds.")
@click.option("--repeats", type=click.IntRange(min=1), default=2, help="Timings of each kind.")
def command(instances: tuple[str, ...], seeds: int, repeats: int) -> None:
    """Wall-clock time of the whole `cdcl study` command, report included, on one core and two."""
    arguments = [*(instances or DEFAULT_INSTANCES), "--seed", f"0..{seeds - 1}"]
    print("cdcl study", *arguments, flush=True)
    timings: dict[int, list[float]] = {1: [], 2: []}
    for _ in range(repeats):
        for cores, seconds in timings.items():  # In turns, so that a busy spell hits both.
            seconds.append(_time(arguments, cores))
            print(f"  --jobs {cores}: {seconds[-1]:7.2f} s", flush=True)
    share = median(timings[2]) / median(timings[1])
    print(f"Two cores take {share:.0%} of the time on one (medians; the target is under 60%).")


def _time(arguments: list[str], cores: int) -> float:
    def confine() -> None:
        """Otherwise the study's own process would get a core to itself."""
        if hasattr(os, "sched_setaffinity"):
            os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:cores])

    with TemporaryDirectory() as output:
        study = [sys.executable, "-m", "cdcl", "study", *arguments, "-o", output]
        started = time.perf_counter()
        process = subprocess.run(
            [*study, "--jobs", str(cores)], capture_output=True, text=True, preexec_fn=confine
        )
        if process.returncode != 0:
            raise click.ClickException(process.stderr.strip())
        return time.perf_counter() - started
