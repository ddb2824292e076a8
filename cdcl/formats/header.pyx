"""The header `p KIND LARGEST COUNT`, with which DIMACS and PACE files begin."""

from libc.stdint cimport INT64_MAX

from cdcl.formats.comments cimport at_line_end, next_content_line
from cdcl.formats.tokenizer cimport take_integer

from cdcl.formats.errors import quote
from cdcl.limits import MAX_VARIABLE


cdef Header read_header(Tokenizer tokens, str form, object explain_other) except *:
    """`form` is such as "p cnf VARIABLES CLAUSES". For a first line that is no header of that
    kind, `explain_other(line)` says what is wrong.
    """
    cdef Header header
    _, kind, numbered, _ = form.lower().split()
    if not next_content_line(tokens):
        raise tokens.error(f"expected the header {form!r}, but the file is empty or all comments")
    header.line = tokens.line

    cdef const char* start = tokens.cursor
    if tokens.word().lower() != b"p" or tokens.word().lower() != kind.encode():
        tokens.cursor = start
        raise tokens.error(explain_other(tokens.rest_of_line()))
    if not (
        take_integer(tokens, INT64_MAX, &header.largest)
        and take_integer(tokens, INT64_MAX, &header.count)
        and min(header.largest, header.count) >= 0
        and at_line_end(tokens)
    ):
        tokens.cursor = start
        raise tokens.error(f"expected the header {form!r}, found {quote(tokens.rest_of_line())}")
    if header.largest > MAX_VARIABLE:
        raise tokens.error(
            f"the header declares {header.largest} {numbered}; the limit is {MAX_VARIABLE:,}"
        )
    return header
