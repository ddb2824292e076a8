"""The solver suite: our learning schemes beside PySAT's solvers, on the same formulas."""

import sys
from concurrent.futures import ThreadPoolExecutor
from fnmatch import fnmatch
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from bench.instances import Instance, generate, load
from bench.runs import run
from bench.table import Table
from cdcl.options import SCHEMES


@click.command("solver", context_settings={"show_default": True})
@click.argument(
    "folder", required=False, type=click.Path(exists=True, file_okay=False, path_type=Path)
)
@click.option(
    "--time-limit",
    type=click.FloatRange(0.001, 100_000),
    default=20.0,
    help="CPU seconds of solving for each run.",
)
@click.option(
    "--learn",
    "schemes",
    type=click.Choice(list(SCHEMES)),
    multiple=True,
    default=("1uip", "dip"),
    help="One of our schemes; may be repeated.",
)
@click.option(
    "--peer",
    "peers",
    multiple=True,
    default=("minisat22",),
    help="A PySAT solver, such as glucose4 or cadical195, or none; may be repeated.",
)
@click.option(
    "--seed",
    "seeds",
    type=click.IntRange(min=0),
    multiple=True,
    default=(0,),
    help="A seed for our schemes; if repeated, rows show medians.",
)
@click.option("--only", metavar="PATTERN", default="*", help="Only the files that match.")
@click.option(
    "--recorded", metavar="PATTERN", default="*_conflicts", help="Columns of expected.tsv to show."
)
@click.option("--jobs", type=click.IntRange(min=1), default=1, help="Runs at a time.")
def command(
    folder: Path | None,
    time_limit: float,
    schemes: tuple[str, ...],
    peers: tuple[str, ...],
    seeds: tuple[int, ...],
    only: str,
    recorded: str,
    jobs: int,
) -> None:
    """Our schemes and PySAT's solvers on generated formulas, or on those of FOLDER.

    FOLDER needs an expected.tsv with the columns `file` and `answer` (SAT, UNSAT or ?).
    Exits with 1 if any solver crashes or gives a wrong answer.
    """
    solvers = dict.fromkeys(schemes, seeds)
    solvers |= {_known_peer(peer): (0,) for peer in peers if peer != "none"}
    with TemporaryDirectory() as scratch:
        found = load(folder) if folder else generate(Path(scratch))
        instances = [instance for instance in found if fnmatch(instance.path.name, only)]
        if not instances:
            raise click.UsageError(f"no instance matches {only!r}")
        columns = [name for name in instances[0].recorded if name and fnmatch(name, recorded)]
        table = Table(instances, list(solvers), columns, time_limit)
        _fill(table, instances, solvers, time_limit, jobs)
    for problem in table.problems:
        print(f"FAILED: {problem}", file=sys.stderr)
    if table.problems:
        sys.exit(1)


def _known_peer(name: str) -> str:
    from pysat.solvers import SolverNames

    known = [peer for peer in vars(SolverNames) if not peer.startswith("_")]
    if name not in known:
        raise click.UsageError(f"PySAT has no solver {name!r}; it has {', '.join(known)}")
    return name


def _fill(
    table: Table,
    instances: list[Instance],
    solvers: dict[str, tuple[int, ...]],
    limit: float,
    jobs: int,
) -> None:
    pool = ThreadPoolExecutor(jobs)
    try:
        rows = [
            {
                name: [pool.submit(run, instance.path, name, seed, limit) for seed in seeds]
                for name, seeds in solvers.items()
            }
            for instance in instances
        ]
        table.print_head()
        for instance, row in zip(instances, rows, strict=True):
            results = {name: [future.result() for future in row[name]] for name in row}
            table.print_row(instance, results)
        table.print_totals()
    finally:
        pool.shutdown(cancel_futures=True)  # After Ctrl-C, start no more runs.
