"""Reads a directed graph from a table with one arc a row, as programs and spreadsheets save it.

The first rows settle the layout: the separator, the header row if there is one, and the
number of columns. Every later row must then fit, so that a file of some other kind is refused
instead of misread.
"""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from cdcl.formats.errors import InputError, quote
from cdcl.formats.recognise import recognise
from cdcl.formats.source import StrPath
from cdcl.formats.tokenizer import Tokenizer

__all__ = ["read_edge_list"]

_SAMPLE_ROWS = 200
_MOST_TITLE_ROWS = 5
_BLANKS = " "  # As a separator, this stands for any run of white space.

_TAIL_HEADINGS = {"source", "src", "from", "tail", "start", "origin", "parent", "u"}
_HEAD_HEADINGS = {"target", "dst", "dest", "destination", "to", "head", "end", "sink", "child", "v"}

_NUMBER = r"[-+]?(\d+([.,]\d*)?|\.\d+)([eE][-+]?\d+)?"
_QUOTED_OR_PLAIN_WORD = r'"((?:[^"]|"")*)"(?!\S)|(\S+)'
# What a spreadsheet saves for a failed formula. It is neither a comment nor a name.
_ERROR_CELLS = (b"#N/A", b"#DIV/0!", b"#REF!", b"#VALUE!", b"#NUM!", b"#NULL!", b"#NAME?")


class _Line(NamedTuple):
    number: int
    text: str


class _RowError(Exception):
    """A row does not fit the table; the caller adds the place."""


def read_edge_list(path: StrPath, *, header: bool | None = None) -> list[tuple[str, str]]:
    """Read the arcs (tail, head) at `path`, which may be compressed, or "-" for standard input.

    Vertices keep their names, as strings. Further columns, such as weights, are ignored.
    `header` says whether the first row holds column names; by default that is detected.
    A malformed file raises InputError.
    """
    with Tokenizer(path) as tokens:
        lines = _content_lines(tokens)
        sample = list(islice(lines, _SAMPLE_ROWS))
        if sample and (declared := re.fullmatch(r"sep=(.)", sample[0].text)):  # Excel's hint.
            separator = declared[1]
            del sample[0]
        else:
            separator = _choose_separator([line.text for line in sample])
        rows = [_split_or_empty(line.text, separator) for line in sample]
        skipped = _rows_before_arcs(rows) if header is None else int(header)
        headings = rows[skipped - 1] if rows and skipped else []
        arcs = _read_arcs(tokens.name, chain(sample[skipped:], lines), separator, headings)
    if not arcs:
        raise InputError(tokens.name, max(tokens.line, 1), "the file holds no arcs")
    # The sample spoke for a header, but the rest of the file may speak against it.
    if header is None and headings and not set(headings[:2]).isdisjoint(chain.from_iterable(arcs)):
        raise InputError(
            tokens.name,
            sample[skipped - 1].number,
            "this row could be a header or an arc; choose with --header or --no-header",
        )
    return arcs


def _content_lines(tokens: Tokenizer) -> Iterator[_Line]:
    """The lines that are not blank, empty rows of a spreadsheet, or comments."""
    for line in tokens:
        start = line.lstrip()
        is_comment = start.startswith((b"#", b"%", b"//")) and not start.startswith(_ERROR_CELLS)
        if tokens.line <= _SAMPLE_ROWS and (description := recognise(line)):
            raise InputError(tokens.name, tokens.line, f"this is no edge list but {description}")
        if is_comment or not (start.strip(b" ,") and start.strip(b" ;")):
            continue
        try:
            text = line.decode().replace("\N{NO-BREAK SPACE}", " ")
        except UnicodeDecodeError:
            # Guessing a code page would silently change the names of the vertices.
            problem = f"{quote(line)} is not UTF-8; save the file in that encoding"
            raise InputError(tokens.name, tokens.line, problem) from None
        if "#" in text:
            text = _without_comment(text)
        if not text.isspace():
            yield _Line(tokens.line, text)


def _without_comment(text: str) -> str:
    """Cut at a # that stands alone and outside quotes. `C#` and `#12` can be names."""
    for found in re.finditer(r'"[^"]*"|(\s#(?!\S))', text):
        if found[1]:
            return text[: found.start()]
    return text


def _split(text: str, separator: str) -> list[str]:
    if '"' not in text:
        if separator == _BLANKS:
            return text.split()
        return [field.strip() for field in text.split(separator)]
    if separator == _BLANKS:
        words = re.findall(_QUOTED_OR_PLAIN_WORD, text)
        if any(plain.startswith('"') for _, plain in words[:2]):
            raise _RowError("a quoted name is not closed")
        return [plain or quoted.replace('""', '"') for quoted, plain in words]
    try:
        # An open quote swallows the line feed, which no field can hold otherwise.
        fields = next(csv.reader([text + "\n"], delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise _RowError(str(error)) from None
    if fields[-1].endswith("\n"):
        raise _RowError("a quoted name is not closed")
    return [field.strip() for field in fields]


def _split_or_empty(text: str, separator: str) -> list[str]:
    try:
        return _split(text, separator)
    except _RowError:
        return []


def _is_number(field: str) -> bool:
    return re.fullmatch(_NUMBER, field) is not None


def _width_between_blanks(row: list[str]) -> int:
    """The number of columns. Those after the names must be numbers, or NetworkX's `{...}`.

    Anything else is probably the rest of a name with a blank in it.
    """
    for column in range(2, len(row)):
        if row[column].startswith("{"):
            return column
        if not _is_number(row[column]):
            raise _RowError(
                f"expected two names and then only numbers, found {quote(row[column])}; "
                "quote names that hold blanks, and start comments with #"
            )
    return len(row)


def _looks_like_arc(text: str, separator: str) -> bool:
    try:
        row = _split(text, separator)
        if separator == _BLANKS:
            # In `a, b` and `a ; 1` the blanks are only padding.
            return _width_between_blanks(row) >= 2 and not (
                row[0].endswith((",", ";")) or row[1].startswith((",", ";"))
            )
    except _RowError:
        return False
    return len(row) >= 2


def _choose_separator(texts: list[str]) -> str:
    """The separator that makes the most rows look like arcs.

    Of equals the first wins: a comma may be a decimal mark, and a tab just a wide blank.
    """
    scores = Counter(
        {
            separator: sum(_looks_like_arc(text, separator) for text in texts)
            for separator in [";", _BLANKS, "\t", ","]
        }
    )
    best, score = scores.most_common(1)[0]
    if score == 0:
        return _BLANKS
    if best == _BLANKS and scores[","] == score:
        # Both fit `Room 1,Room 2` and `a b 0,5`. Only the second has its comma in a number.
        rows = [_split_or_empty(text, _BLANKS) for text in texts]
        if scores["\t"] < score and any("," in "".join(row[:2]) for row in rows):
            return ","
    return best


def _named_columns(row: list[str]) -> tuple[int, int] | None:
    """The columns of tail and head, if `row` has the usual headings for them."""
    stems = [re.sub(r"(?<=\w)[ _-]?(node|vertex)?[ _-]?(id)?$", "", name.lower()) for name in row]
    tails = [column for column, stem in enumerate(stems) if stem in _TAIL_HEADINGS]
    heads = [column for column, stem in enumerate(stems) if stem in _HEAD_HEADINGS]
    return (tails[0], heads[0]) if tails and heads else None


def _rows_before_arcs(rows: list[list[str]]) -> int:
    """How many rows the header and the title above it take up; 0 if there is no header.

    A header has the usual headings, or words where the rows below have numbers. But `source
    sink` can also be an arc, so a row is no header if it names a vertex that occurs below.
    """
    for position in reversed(range(min(_MOST_TITLE_ROWS + 1, len(rows) - 1))):
        row, titles, below = rows[position], rows[:position], rows[position + 1 :]
        below = [other for other in below if other != row and len(other) >= 2]
        if len(row) < 2 or not all(row[:2]) or any(map(_is_number, row)) or not below:
            continue
        vertices = {name for other in below for name in other[:2]}
        if vertices.intersection(row[:2]):
            continue
        if any(len(title) == len(row) and vertices.intersection(title[:2]) for title in titles):
            continue
        if _named_columns(row):
            return position + 1
        above_numbers = any(all(map(_is_number, column)) for column in zip(*below, strict=False))
        if above_numbers and all(sum(map(bool, title)) != len(row) for title in titles):
            return position + 1
    return 0


def _read_arcs(
    file: str, lines: Iterator[_Line], separator: str, headings: list[str]
) -> list[tuple[str, str]]:
    tail_column, head_column = _named_columns(headings) or (0, 1)
    needed = max(tail_column, head_column) + 1
    first_line = first_width = 0
    names: dict[str, str] = {}  # One string per vertex, however many arcs it has.
    arcs = []
    for number, text in lines:
        try:
            row = _split(text, separator)
            if row == headings:  # Joined files repeat their header.
                continue
            width = _width_between_blanks(row) if separator == _BLANKS else len(row)
            if width < needed or not (row[tail_column] and row[head_column]):
                raise _RowError(f"expected the two ends of an arc, found {quote(text)}")
            tail, head = row[tail_column], row[head_column]
            for name in tail, head:
                if name[0] == "#" and name.encode() in _ERROR_CELLS:
                    raise _RowError(f"{name} is a spreadsheet's error value, not a vertex")
            if not first_line:
                first_line, first_width = number, width
            if width != first_width:
                raise _RowError(f"found {width} columns, but line {first_line} has {first_width}")
        except _RowError as error:
            raise InputError(file, number, str(error)) from None
        arcs.append((names.setdefault(tail, tail), names.setdefault(head, head)))
    return arcs
