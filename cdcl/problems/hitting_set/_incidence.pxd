from libc.stdint cimport int64_t


# One list of numbers for each row. Row r is items[starts[r]:starts[r + 1]], in rising order.
cdef struct Rows:
    int count
    int* starts
    int* items


cdef class Incidence:
    cdef Rows sets        # the elements of each set
    cdef Rows elements    # the sets of each element
    cdef int64_t* weight  # of each element
    cdef list memory      # owns every array, those of subclasses too

    cdef void* zeros(self, size_t count, size_t item_size) except NULL
    cdef int copy_sets(self, list sets) except -1
    cdef int transpose(self) except -1


cdef inline int row_size(const Rows* rows, int row) noexcept nogil:
    return rows.starts[row + 1] - rows.starts[row]


cdef inline int* row_items(const Rows* rows, int row) noexcept nogil:
    return rows.items + rows.starts[row]
