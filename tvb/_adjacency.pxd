from tvb.phases cimport Graph


cdef class Adjacency:
    cdef Graph graph
    # These own the memory that `graph` points to.
    cdef const int[::1] first_arc
    cdef const int[::1] heads
