"""`cdcl maxsat`: the output and exit codes of the MaxSAT Evaluation around `solve_wcnf`."""

from typing import Any

import click

from cdcl.cli import _flags, _optimise
from cdcl.cli._progress import ProgressLine
from cdcl.maxsat import Answer, solve_wcnf
from cdcl.stopping import Stop

VERDICTS = {
    "optimal": ("OPTIMUM FOUND", 30),
    "infeasible": ("UNSATISFIABLE", 20),
    "feasible": ("SATISFIABLE", 10),
    "unknown": ("UNKNOWN", 0),
}


@click.command("maxsat")
@click.argument("file")
@_optimise.learn_flag
@click.option("--conflict-limit", type=int, metavar="N", help="Give up after N conflicts.")
@_flags.time_limit_flag
@_flags.seed_flag
@_flags.strict_flag
@_flags.json_flag
def command(file: str, as_json: bool, **flags: Any) -> int:
    """Satisfy the hard clauses of a WCNF formula, and the most weight of its soft ones.

    Exits with 30 for an optimum, 20 if the hard clauses have no model, and 1 on an error. If a
    limit or Ctrl-C comes first, it prints its best model and exits with 10, or with 0 for none.
    """
    printed_cost = None

    def progress(lower_bound: int, cost: int | None) -> None:
        nonlocal printed_cost
        if cost != printed_cost and not as_json:
            printed_cost = cost
            line.erase()
            print(f"o {cost}", flush=True)
        line.show(_optimise.describe_bounds(lower_bound, cost))

    with ProgressLine() as line, _optimise.one_line_scheme_errors(flags["learn"]):
        try:
            answer = solve_wcnf(file, progress=progress, **flags)
        except KeyboardInterrupt:
            answer = _optimise.nothing_known()
    with Stop():  # A signal now would leave half an answer.
        if as_json:
            _optimise.print_json(answer)
        else:
            _print_answer(answer, line.seconds)
    return VERDICTS[answer.status][1]


def _print_answer(answer: Answer[int], seconds: float) -> None:
    print(f"c {'seconds':<16}{seconds:>20.2f}")
    for name in "sat_calls", "cores", "conflicts":
        print(f"c {name.replace('sat_', 'SAT '):<16}{answer.stats.get(name, 0):>20}")
    if answer.lower_bound is not None:
        print(f"c {'lower bound':<16}{answer.lower_bound:>20}")
    print(f"s {VERDICTS[answer.status][0]}")
    if answer.solution is not None:
        print("v " + "".join("1" if literal > 0 else "0" for literal in answer.solution))
