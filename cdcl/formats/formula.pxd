from cpython.array cimport array


cdef class Formula:
    cdef readonly int variables   # No literal names a larger variable.
    cdef readonly array literals  # C ints: the clauses one after another, each ended by 0.
    cdef Py_ssize_t clause_count
