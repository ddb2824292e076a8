"""The scheme `dip`."""

from cdcl.engine.state cimport ClauseRef, Engine
from cdcl.learning.dip_learning cimport DipLearning, is_usable
from cdcl.learning.dips cimport Dip
from cdcl.learning.pairs cimport Pair
from cdcl.engine.literals cimport variable_of
import os

cdef int X = int(os.environ.get("X", 0))

cdef class AdaptiveDip(DipLearning):
    cdef double decay

    def __init__(self, dict options):
        super().__init__(options)
        self.decay = options["dip_decay"]
        self.tidy_at = self.options.dip_deletion_interval

    cdef int analyse(self, Engine* engine, ClauseRef conflict) except -1 nogil:
        if self.searching:
            self.lesson.decay = self.decay
        return DipLearning.analyse(self, engine, conflict)

    cdef const Dip* choose(self, Engine* engine) except? NULL nogil:
        cdef const Dip* best = NULL
        cdef double rank, best_rank = -1
        cdef Pair* pair
        cdef const Dip* dip
        cdef int index
        for index in range(self.dips.size):
            dip = &self.dips.items[index]
            pair = self.pair_of(dip)
            pair.sightings += 1
            if pair.extension:
                if not is_usable(engine, pair):
                    continue
                rank = pair.sightings
                if X == 1:
                    rank = dip.a + dip.b
                elif X == 2:
                    rank = 10000 - dip.a - dip.b
                elif X == 3:
                    rank = engine.activity[pair.extension] / engine.bump_amount
                rank += 1e7
            elif pair.sightings >= self.options.dip_sightings:
                rank = pair.sightings
            else:
                continue
            if rank > best_rank:
                best, best_rank = dip, rank
        return best

    cdef int tidy(self, Engine* engine) except -1 nogil:
        self.delete_some(engine, self.options.dip_deletion_fraction)
        self.tidy_at = engine.stats.conflicts + self.options.dip_deletion_interval
        return 0
