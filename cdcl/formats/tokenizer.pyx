"""A cursor over the lines and words of a file, shared by every reader.

The steps taken once per line or word are inline functions in tokenizer.pxd, so that they
compile into each reader's own loop. The rare ones are the methods below.
"""

import warnings

from cdcl.formats.errors import InputError, InputWarning
from cdcl.formats.source import SourceError, display_name, line_blocks


cdef class Tokenizer:
    """Use in a `with` statement, which closes the file."""

    def __cinit__(self, path, *, bint strict=False):
        self.name = display_name(path)
        self.strict = strict
        self.blocks = line_blocks(path)
        # Start on an empty line 0, so that the first line is reached like any other.
        self.block = b"\n"
        self.cursor = self.block
        self.end = self.cursor + 1

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.blocks.close()

    def __iter__(self):
        """Yield the remaining lines without their line feeds, for readers written in Python."""
        while next_line(self):
            yield self.rest_of_line()

    cdef bint next_block(self) except -1:
        try:
            self.block = next(self.blocks)
        except StopIteration:
            return False
        except SourceError as error:
            raise InputError(self.name, self.line + 1, str(error)) from None
        self.cursor = self.block
        self.end = self.cursor + len(self.block)
        return True

    cdef bytes word(self):
        """Consume the next word of the line. It is empty if the line has no more."""
        peek(self)
        cdef const char* start = self.cursor
        while not ends_word(self.cursor[0]):
            self.cursor += 1
        return start[:self.cursor - start]

    cdef bytes rest_of_line(self):
        cdef const char* start = self.cursor
        while self.cursor[0] != b"\n":
            self.cursor += 1
        return start[:self.cursor - start]

    cdef object error(self, str problem):
        """The exception to raise for a problem on the current line."""
        return InputError(self.name, max(self.line, 1), problem)

    cdef int complain(self, int64_t line, str problem) except -1:
        """Report a flaw that leaves the meaning of the file clear."""
        error = InputError(self.name, line, problem)
        if self.strict:
            raise error
        warnings.warn(str(error), InputWarning)
        return 0
