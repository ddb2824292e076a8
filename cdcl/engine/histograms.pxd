# Counts of how often each value of a quantity occurred, cheap enough to keep at every conflict.

from libc.stdint cimport int64_t

from cdcl.engine.state cimport EXACT_BUCKETS


cdef inline void tally(int64_t* histogram, int64_t value) noexcept nogil:
    cdef int bucket = EXACT_BUCKETS
    if value < EXACT_BUCKETS:
        bucket = <int>value
    while value >= 2 * EXACT_BUCKETS:
        value //= 2
        bucket += 1
    histogram[bucket] += 1


cdef inline object smallest_in_bucket(int bucket):
    return bucket if bucket < EXACT_BUCKETS else <object>EXACT_BUCKETS << (bucket - EXACT_BUCKETS)
