"""An explanation as plain text."""

import textwrap
from collections.abc import Iterator
from itertools import zip_longest

from cdcl.explain._frames import Frame, Table

INDENT = " " * 6
MOST_CHOICES = 12


def to_text(title: str, notes: list[str], frames: list[Frame], width: int) -> str:
    lines = [title]
    for note in notes:
        lines += _wrapped(f"Note: {note}", width, "")
    for number, frame in enumerate(frames, 1):
        lines += ["", f"{number:>4}  {frame.step.title}", *_wrapped(frame.step.text, width, INDENT)]
        tables = frame.tables
        if frame.choices:
            labels = [choice.label for choice in frame.choices]
            labels[MOST_CHOICES:] = ["…"] * (len(labels) > MOST_CHOICES)
            lines += _wrapped("They are: " + " ".join(labels), width, INDENT)
            tables = frame.choices[frame.chosen].tables
        for table in tables:
            lines += _table(table, width)
    return "\n".join(lines) + "\n"


def _table(table: Table, width: int) -> Iterator[str]:
    """Aligned in columns if it fits, and otherwise wrapped row by row."""
    indent = INDENT + "  "
    widths = [max(map(len, column)) for column in zip_longest(*table.rows, fillvalue="")]
    if table.caption:
        yield indent + table.caption
        indent += "  "
    for heading, *cells in table.rows:
        if len(indent) + sum(widths) + 2 * len(widths) <= width:
            yield (indent + "  ".join(map(str.ljust, [heading, *cells], widths))).rstrip()
        else:
            yield from _wrapped(f"{heading}: {'; '.join(filter(None, cells))}", width, indent, "  ")


def _wrapped(text: str, width: int, indent: str, hanging: str = "") -> list[str]:
    return textwrap.wrap(
        text,
        width,
        initial_indent=indent,
        subsequent_indent=indent + hanging,
        break_on_hyphens=False,
    )
