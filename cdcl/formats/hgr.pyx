"""Reads PACE 2025 hypergraphs: a header `p hs ELEMENTS SETS`, then one set a line."""

from libc.stdint cimport INT64_MAX, int64_t

from cdcl.formats.comments cimport at_line_end, next_content_line
from cdcl.formats.tokenizer cimport Tokenizer, take_integer

from cdcl.formats.errors import InputError, quote
from cdcl.formats.instances import Hypergraph
from cdcl.formats.recognise import recognise
from cdcl.limits import MAX_VARIABLE

HEADER = "'p hs ELEMENTS SETS'"


cdef struct Header:
    int64_t line
    int64_t elements
    int64_t sets


def read_hgr(path, *, strict=False):
    """Read the hypergraph at `path`, which may be compressed, or "-" for standard input.

    A malformed file raises InputError, and so does one with fewer sets than its header declares:
    nothing else would show that it was cut off. More sets or larger elements than declared give
    an InputWarning, or an InputError if `strict`.
    """
    cdef Tokenizer tokens
    cdef Header header
    cdef list sets = []
    with Tokenizer(path, strict=strict) as tokens:
        header = read_header(tokens)
        elements = header.elements
        while next_content_line(tokens):
            sets.append(read_set(tokens))
            largest = max(sets[len(sets) - 1])
            already_complained = elements > header.elements
            if largest > header.elements and not already_complained:
                tokens.complain(tokens.line, f"element {largest} is above the header's {elements}")
            elements = max(elements, largest)
        problem = f"the header declares {header.sets} sets, but the file has {len(sets)}"
        if len(sets) < header.sets:
            raise InputError(
                tokens.name, header.line, f"{problem}; is it cut off, or is a set empty?"
            )
        if len(sets) > header.sets:
            tokens.complain(header.line, problem)
    return Hypergraph(sets, elements)


cdef Header read_header(Tokenizer tokens) except *:
    cdef Header header
    if not next_content_line(tokens):
        raise tokens.error(f"expected the header {HEADER}, but the file is empty or all comments")
    header.line = tokens.line
    cdef const char* start = tokens.cursor
    if not (
        tokens.word().lower() == b"p"
        and tokens.word().lower() == b"hs"
        and take_integer(tokens, INT64_MAX, &header.elements)
        and take_integer(tokens, INT64_MAX, &header.sets)
        and min(header.elements, header.sets) >= 0
        and at_line_end(tokens)
    ):
        tokens.cursor = start
        line = tokens.rest_of_line()
        if description := recognise(line):
            raise tokens.error(f"this is not a hitting-set instance but {description}")
        raise tokens.error(f"expected the header {HEADER}, found {quote(line)}")
    if header.elements > MAX_VARIABLE:
        raise tokens.error(
            f"the header declares {header.elements} elements; the limit is {MAX_VARIABLE:,}"
        )
    return header


cdef list read_set(Tokenizer tokens):
    cdef list members = []
    cdef int64_t element, limit = MAX_VARIABLE
    while take_integer(tokens, limit, &element):
        if element < 1:
            raise tokens.error(f"elements are numbered from 1, but found {element}")
        members.append(element)
    if at_line_end(tokens):
        return members
    word = tokens.word()
    if word.lower() == b"p":
        raise tokens.error("found a second header; a file holds one instance")
    raise tokens.error(f"expected an element from 1 to {MAX_VARIABLE:,}, found {quote(word)}")
