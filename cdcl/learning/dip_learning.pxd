from cdcl.engine.state cimport Engine
from cdcl.learning.definitions cimport Definitions
from cdcl.learning.dips cimport Dip, Dips
from cdcl.learning.first_uip cimport FirstUip
from cdcl.learning.pairs cimport Pair, PairTable


cdef struct DipOptions:  # entries of cdcl.options.OPTIONS, which explains them
    int dip_sightings
    int dip_pair_limit
    bint pre_dip
    bint dip_substitution
    int dip_deletion_interval
    double dip_deletion_fraction
    double dip_minimum_share


cdef class DipLearning(FirstUip):
    cdef DipOptions options
    cdef bint searching  # whether conflicts are searched for DIPs at present
    cdef Dips dips       # those of the present conflict
    cdef PairTable pairs
    cdef Definitions definitions

    cdef const Dip* choose(self, Engine* engine) except? NULL nogil
    cdef Pair* pair_of(self, const Dip* dip) noexcept nogil
    cdef int learn_from(self, Engine* engine, const Dip* dip) except -1 nogil
    cdef int delete_some(self, Engine* engine, double fraction) except -1 nogil
    cdef int back_off(self, Engine* engine) except -1 nogil


cdef inline bint is_usable(const Engine* engine, const Pair* pair) noexcept nogil:
    """The post-DIP clause cannot assert -z if z has had a value since a lower level."""
    return not (
        pair.extension
        and engine.value[2 * pair.extension]
        and engine.assignment[pair.extension].level < engine.level_starts.size
    )
