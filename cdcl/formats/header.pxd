from libc.stdint cimport int64_t

from cdcl.formats.tokenizer cimport Tokenizer


cdef struct Header:
    int64_t line
    int64_t largest  # variable, element or vertex
    int64_t count    # of clauses, sets or edges


cdef Header read_header(Tokenizer tokens, str form, object explain_other) except *
