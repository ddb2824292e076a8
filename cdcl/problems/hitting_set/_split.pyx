"""Splits an instance into parts that share no element, and so can be solved one by one."""

from cdcl.problems.hitting_set._incidence cimport Incidence, Rows, row_items, row_size

from collections import namedtuple

# An instance of its own, whose element i is `names[i]` in the whole.
Part = namedtuple("Part", ["sets", "weights", "names"])


def split(sets, weights):
    """The connected components, smallest first. No set may be empty.

    The elements keep their order, so sorted sets stay sorted.
    """
    cdef Incidence whole = Incidence(sets, weights)
    cdef int* parent = joined(whole)
    cdef int* number = <int*>whole.zeros(whole.elements.count, sizeof(int))  # within its part
    cdef int element, row
    cdef dict parts = {}  # by their roots
    for element in range(whole.elements.count):
        if row_size(&whole.elements, element):
            key = root(parent, element)
            if key not in parts:
                parts[key] = Part([], [], [])
            part = parts[key]
            number[element] = len(part.names)
            part.names.append(element)
            part.weights.append(whole.weight[element])
    for row in range(whole.sets.count):
        part = parts[root(parent, row_items(&whole.sets, row)[0])]
        part.sets.append(renumbered(&whole.sets, row, number))
    return sorted(parts.values(), key=lambda each: len(each.sets))


cdef int* joined(Incidence whole) except NULL:
    """A union-find forest in which the elements of each set share a root."""
    cdef int* parent = <int*>whole.zeros(whole.elements.count, sizeof(int))
    cdef int element, row, first
    for element in range(whole.elements.count):
        parent[element] = element
    for row in range(whole.sets.count):
        if row_size(&whole.sets, row) == 0:
            raise ValueError(f"set {row} is empty")
        first = root(parent, row_items(&whole.sets, row)[0])
        for element in row_items(&whole.sets, row)[:row_size(&whole.sets, row)]:
            parent[root(parent, element)] = first
    return parent


cdef inline int root(int* parent, int element) noexcept nogil:
    while parent[element] != element:
        parent[element] = parent[parent[element]]  # Halving the path keeps later walks short.
        element = parent[element]
    return element


cdef list renumbered(const Rows* sets, int row, const int* number):
    cdef int element
    return [number[element] for element in row_items(sets, row)[:row_size(sets, row)]]
