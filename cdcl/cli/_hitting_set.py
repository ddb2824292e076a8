"""`cdcl hitting-set`: PACE 2025's solution format around `minimum_hitting_set`."""

import warnings
from dataclasses import replace
from typing import Any

import click

from cdcl.cli import _flags, _optimise
from cdcl.cli._progress import ProgressLine
from cdcl.formats import read_hgr
from cdcl.maxsat import Answer
from cdcl.problems.hitting_set import MissingExtraWarning, minimum_hitting_set
from cdcl.stopping import Stop


@click.command("hitting-set")
@click.argument("file")
@click.option(
    "--backend",
    type=click.Choice(["auto", "maxsat", "mip"]),
    default="auto",
    show_default=True,
    help="maxsat: core-guided search. mip: SCIP. auto: SCIP for small, hard components.",
)
@_optimise.learn_flag
@_flags.time_limit_flag
@_flags.seed_flag
@_flags.strict_flag
@_flags.json_flag
def command(file: str, time_limit: float | None, strict: bool, as_json: bool, **flags: Any) -> int:
    """Find the fewest elements that meet every set of a PACE 2025 .hgr file.

    Prints their number, then one a line. If a limit or Ctrl-C comes first, it prints its best
    solution, and says on standard error how far from the optimum that can be.
    """
    stop = Stop(time_limit)
    warnings.simplefilter("always", MissingExtraWarning)
    with ProgressLine() as line, _optimise.one_line_scheme_errors(flags["learn"]):
        try:
            sets = read_hgr(file, strict=strict).sets
            answer = minimum_hitting_set(
                sets,
                time_limit=stop.seconds_left,
                progress=lambda *bounds: line.show(_optimise.describe_bounds(*bounds)),
                **flags,
            )
        except KeyboardInterrupt:
            if not as_json:
                raise  # PACE's format has no way to say "unknown".
            answer = _optimise.nothing_known()
    if answer.solution is not None:
        answer = replace(answer, solution=sorted(answer.solution))
    with stop:  # A signal now would leave half an answer.
        if as_json:
            _optimise.print_json(answer)
        else:
            _print_answer(answer)
    return 0


def _print_answer(answer: Answer[int]) -> None:
    assert answer.solution is not None, "no set of a file is empty"
    print("\n".join(map(str, [len(answer.solution), *answer.solution])))
    if answer.status != "optimal":
        bounds = f"from {answer.lower_bound} to {answer.cost}"
        click.echo(f"cdcl: not proved optimal; the optimum is {bounds}", err=True)
