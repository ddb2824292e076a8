"""Which element is in which set, in flat arrays and from both sides."""

from libc.limits cimport INT_MAX


cdef class Incidence:
    """The elements are the indices of `weights`, and each set lists some in rising order."""

    def __init__(self, list sets not None, list weights not None):
        self.memory = []
        self.sets.count, self.elements.count = len(sets), len(weights)
        self.weight = <int64_t*>self.zeros(len(weights), sizeof(int64_t))
        for element, weight in enumerate(weights):
            self.weight[element] = weight
        self.copy_sets(sets)
        self.transpose()

    cdef void* zeros(self, size_t count, size_t item_size) except NULL:
        """An array that lives as long as this object."""
        cdef bytearray block = bytearray((count + 1) * item_size)
        self.memory.append(block)
        return <char*>block

    cdef int copy_sets(self, list sets) except -1:
        cdef int index, element, previous, filled = 0
        total = sum(map(len, sets))
        if total >= INT_MAX:
            raise ValueError(f"the sets have {total:,} members in all; the limit is 2^31 - 2")
        self.sets.starts = <int*>self.zeros(len(sets) + 1, sizeof(int))
        self.sets.items = <int*>self.zeros(total, sizeof(int))
        for index in range(self.sets.count):
            previous = -1
            for element in sets[index]:
                if not previous < element < self.elements.count:
                    raise ValueError(f"set {index} does not list known elements in rising order")
                self.sets.items[filled] = previous = element
                filled += 1
            self.sets.starts[index + 1] = filled
        return 0

    cdef int transpose(self) except -1:
        """A counting sort: find where each row ends, then fill it from the back."""
        cdef int total = self.sets.starts[self.sets.count]
        cdef int* starts = <int*>self.zeros(self.elements.count + 1, sizeof(int))
        cdef int* items = <int*>self.zeros(total, sizeof(int))
        cdef int index, element
        for element in self.sets.items[:total]:
            starts[element] += 1
        for element in range(self.elements.count):
            starts[element + 1] += starts[element]
        for index in reversed(range(self.sets.count)):
            for element in row_items(&self.sets, index)[:row_size(&self.sets, index)]:
                starts[element] -= 1
                items[starts[element]] = index
        self.elements.starts, self.elements.items = starts, items
        return 0
