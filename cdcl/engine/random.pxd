# Seeded random numbers, the same on every platform.

from libc.stdint cimport uint64_t

from cdcl.engine.state cimport Engine


cdef inline double random_fraction(Engine* engine) noexcept nogil:
    """A number in [0, 1), from the high bits of Knuth's 64-bit linear congruential generator."""
    engine.random_state = engine.random_state * 6364136223846793005ULL + 1442695040888963407ULL
    return <double>(engine.random_state >> 11) / <double>(<uint64_t>1 << 53)


cdef inline long long random_below(Engine* engine, long long bound) noexcept nogil:
    return <long long>(random_fraction(engine) * bound)
