"""Learning schemes in Cython, which run without the GIL."""

from cdcl.lab.plugin cimport LearningScheme, Lesson, Literals, LiveConflict


cdef class FirstUip(LearningScheme):
    cdef int c_learn(self, LiveConflict conflict, Lesson lesson, Literals* clause) except -1 nogil:
        return conflict.first_uip_clause(clause)


cdef class RareDip(LearningScheme):
    """At every tenth conflict, learn from the first DIP whose variable has no value yet."""

    cdef long long conflicts

    cdef int c_learn(self, LiveConflict conflict, Lesson lesson, Literals* clause) except -1 nogil:
        cdef int a, b, z
        self.conflicts += 1
        if self.conflicts % 10 == 0:
            conflict.dips(clause)  # borrowing the list
        while clause.size:
            clause.size -= 2
            a, b = clause.items[clause.size], clause.items[clause.size + 1]
            z = lesson.c_define(a, b)
            if conflict.value(z) == 0:
                clause.size = 0
                conflict.post_dip_clause(a, b, z, clause)
                return conflict.minimise(clause)
        return conflict.first_uip_clause(clause)
