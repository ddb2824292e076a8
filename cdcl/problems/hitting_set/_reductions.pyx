"""Shrinks an instance by domination, to a fixed point. The optimum stays the same.

An element is dominated if another that weighs no more is in all its sets: swapping the two
keeps any solution whole. A set is dominated if it contains another: what hits that one hits it.
Both rules look for a row that contains a given row, so one search serves both. A row can only
come to be contained in another by losing an item, and so only then is it looked at again.
"""

cimport cython
from libc.stdint cimport int64_t, uint8_t

from cdcl.problems.hitting_set._incidence cimport Incidence, Rows, row_items, row_size

cdef enum:
    WORK_PER_POLL = 1 << 20


# The sets or the elements. A removed row stays in the other side's lists, where it is skipped.
cdef struct Side:
    Rows* rows
    uint8_t* removed
    int* size        # how many items of each row are left
    int* waiting     # the rows to look at, as a stack
    int waiting_count
    uint8_t* is_waiting


@cython.final
cdef class Reducer(Incidence):
    """Any solution of `remaining_sets`, with the elements in `taken`, solves the original."""

    cdef readonly list taken
    cdef Side set_side, element_side
    cdef int64_t work
    cdef int last_dominator

    def __init__(self, sets, weights):
        super().__init__(sets, weights)
        self.taken = []
        self.set_up(&self.set_side, &self.sets)
        self.set_up(&self.element_side, &self.elements)

    cdef int set_up(self, Side* side, Rows* rows) except -1:
        cdef int row
        side.rows = rows
        side.removed = <uint8_t*>self.zeros(rows.count, sizeof(uint8_t))
        side.size = <int*>self.zeros(rows.count, sizeof(int))
        side.waiting = <int*>self.zeros(rows.count, sizeof(int))
        side.is_waiting = <uint8_t*>self.zeros(rows.count, sizeof(uint8_t))
        for row in range(rows.count):
            side.size[row] = row_size(rows, row)
            schedule(side, row)
        return 0

    def run(
        self,
        should_stop,
        *,
        bint forced_elements=True,
        bint dominated_elements=True,
        bint dominated_sets=True,
    ):
        """Apply the chosen rules and count their uses. It is safe to stop at any point."""
        cdef Side* sets = &self.set_side
        cdef Side* elements = &self.element_side
        cdef Side* turn = sets
        cdef int row, dropped_sets = 0, dropped_elements = 0
        while sets.waiting_count or elements.waiting_count:
            if self.work >= WORK_PER_POLL:
                self.work = 0
                if should_stop():
                    break
            # Each side is finished before the other's turn. Otherwise a long row would be read
            # again for every item that it loses.
            if not turn.waiting_count:
                turn = elements if turn == sets else sets
            row = next_waiting(turn)
            if turn.removed[row] or turn.size[row] == 0:
                continue
            if turn == sets:
                if forced_elements and sets.size[row] == 1:
                    self.take(self.shortest_item(sets, elements, row))
                elif dominated_sets:
                    dropped_sets += self.remove_supersets(row)
            else:
                if forced_elements and self.weight[row] == 0:
                    self.take(row)
                elif dominated_elements and self.is_dominated(row):
                    remove(elements, sets, row)
                    dropped_elements += 1
        return {
            "forced_elements": len(self.taken),
            "dominated_elements": dropped_elements,
            "dominated_sets": dropped_sets,
        }

    def remaining_sets(self):
        cdef int row, element
        return [
            [
                element
                for element in row_items(&self.sets, row)[:row_size(&self.sets, row)]
                if not self.element_side.removed[element]
            ]
            for row in range(self.sets.count)
            if not self.set_side.removed[row]
        ]

    cdef int take(self, int element) except -1:
        cdef int row
        self.taken.append(element)
        for row in row_items(&self.elements, element)[:row_size(&self.elements, element)]:
            if not self.set_side.removed[row]:
                remove(&self.set_side, &self.element_side, row)
        self.element_side.removed[element] = True
        return 0

    cdef int remove_supersets(self, int row) noexcept:
        """A superset holds the set's rarest element, so only that element's sets are tried."""
        cdef int rarest = self.shortest_item(&self.set_side, &self.element_side, row)
        cdef int other, count = 0
        for other in row_items(&self.elements, rarest)[:row_size(&self.elements, rarest)]:
            if self.contains(&self.set_side, &self.element_side, other, row):
                remove(&self.set_side, &self.element_side, other)
                count += 1
        return count

    cdef bint is_dominated(self, int element) noexcept:
        """A dominator is in the element's smallest set, so only that set's elements are tried.

        One element often dominates many, so the last that did goes first.
        """
        if self.dominates(self.last_dominator, element):
            return True
        cdef int smallest = self.shortest_item(&self.element_side, &self.set_side, element)
        cdef int other
        for other in row_items(&self.sets, smallest)[:row_size(&self.sets, smallest)]:
            if self.dominates(other, element):
                self.last_dominator = other
                return True
        return False

    cdef inline bint dominates(self, int element, int other) noexcept:
        self.work += 1
        return self.weight[element] <= self.weight[other] and self.contains(
            &self.element_side, &self.set_side, element, other
        )

    cdef int shortest_item(self, const Side* side, const Side* opposite, int row) noexcept:
        """The item that is left in the fewest rows. Precondition: the row has an item left."""
        cdef int item, best = -1
        self.work += row_size(side.rows, row)
        for item in row_items(side.rows, row)[:row_size(side.rows, row)]:
            if not opposite.removed[item]:
                if best < 0 or opposite.size[item] < opposite.size[best]:
                    best = item
        return best

    cdef bint contains(self, const Side* side, const Side* opposite, int outer, int inner) noexcept:
        """Whether `outer` is another row that is left, and has all that is left of `inner`."""
        cdef int item
        self.work += 1
        if outer == inner or side.removed[outer] or side.size[outer] < side.size[inner]:
            return False
        for item in row_items(side.rows, inner)[:row_size(side.rows, inner)]:
            self.work += 1
            if not opposite.removed[item] and not has_item(side.rows, outer, item):
                return False
        return True


cdef inline bint has_item(const Rows* rows, int row, int item) noexcept nogil:
    """By bisection, so that a small row is cheap to look for in a huge one."""
    cdef int low = rows.starts[row], high = rows.starts[row + 1], middle
    while low < high:
        middle = low + (high - low) // 2
        if rows.items[middle] < item:
            low = middle + 1
        else:
            high = middle
    return low < rows.starts[row + 1] and rows.items[low] == item


cdef void remove(Side* side, Side* opposite, int row) noexcept nogil:
    cdef int item
    side.removed[row] = True
    for item in row_items(side.rows, row)[:row_size(side.rows, row)]:
        if not opposite.removed[item]:
            opposite.size[item] -= 1
            schedule(opposite, item)


cdef inline void schedule(Side* side, int row) noexcept nogil:
    if not side.is_waiting[row]:
        side.is_waiting[row] = True
        side.waiting[side.waiting_count] = row
        side.waiting_count += 1


cdef inline int next_waiting(Side* side) noexcept nogil:
    side.waiting_count -= 1
    side.is_waiting[side.waiting[side.waiting_count]] = False
    return side.waiting[side.waiting_count]
