"""The table of scores and the remarks under it, for the terminal and the report alike."""

from collections import defaultdict

from cdcl.study._results import Run
from cdcl.study._scores import Score, Study, complete_instances, describe, is_solved

_MOST_LINES = 10


def rows(study: Study) -> list[list[str]]:
    """The headings, then a row for each solver. A column with nothing to say is left out."""
    cells = [_cells(score) for score in study.scores.values()]
    headings = [heading for heading in cells[0] if any(row[heading] for row in cells)]
    return [headings, *([row[heading] or "-" for heading in headings] for row in cells)]


def _cells(score: Score) -> dict[str, str]:
    by_seed = sorted(score.par2_by_seed.values())
    return {
        "solver": printable(score.solver),
        "solved": f"{score.solved} of {score.runs}",
        "PAR-2": "" if score.par2 is None else seconds(score.par2),
        "over seeds": f"{seconds(by_seed[0])} to {seconds(by_seed[-1])}" if by_seed[1:] else "",
        "conflicts": "" if score.conflicts is None else f"{score.conflicts:,.0f}",
        "time-outs": str(score.timeouts or ""),
        "memory-outs": str(score.memouts or ""),
        "crashes": str(score.crashes or ""),
        "WRONG": str(score.wrong or ""),
    }


def legend(study: Study) -> list[str]:
    """What the columns mean, and on how much they rest."""
    complete = complete_instances(study)
    lines = []
    if complete:
        penalty = 2 * study.runs[0].time_limit
        lines.append(f"PAR-2: mean CPU seconds of a run, with {penalty:g} for an unsolved one.")
    if any(score.conflicts is not None for score in study.scores.values()):
        common = complete - {run.instance for run in study.runs if not is_solved(study, run)}
        lines.append(
            f"Conflicts: geometric mean over the instances that every run solved, "
            f"{len(common)} of {len(study.instances)}."
        )
    if len(study.runs) < study.planned:
        lines.append(
            f"Unfinished: {len(study.runs)} of {study.planned} runs. PAR-2 is over the "
            f"instances that have all theirs, {len(complete)} of {len(study.instances)}."
        )
    return lines


def mishaps(study: Study) -> list[str]:
    """Crashes and unchecked proofs. A bug in a scheme hits every run, but is told once."""
    alike: dict[tuple[str, str], list[Run]] = defaultdict(list)
    for run in study.runs:
        if run.status == "crash" or (run.status == "unsat" and run.detail):
            alike[run.solver, run.detail].append(run)
    return [
        f"{'crash' if first.status == 'crash' else 'unchecked'}: {describe(first)}"
        f"{f' and {len(others)} more' if others else ''}: {first.detail}"
        for first, *others in alike.values()
    ]


def as_text(study: Study) -> str:
    table = rows(study)
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    lines = [
        "  ".join([name.ljust(widths[0]), *map(str.rjust, cells, widths[1:])])
        for name, *cells in table
    ]
    for group in legend(study), mishaps(study), [f"WRONG ANSWER: {f}" for f in study.faults]:
        if len(group) > _MOST_LINES:
            group = [*group[:_MOST_LINES], f"... and {len(group) - _MOST_LINES} more"]
        if group:
            lines += ["", *map(printable, group)]
    return "\n".join(lines)


def seconds(value: float) -> str:
    return f"{value:.3f}" if value < 1 else f"{value:.2f}"


def printable(text: str) -> str:
    """A file name may hold control characters, or bytes that are no text at all."""
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)
