"""The optional part of Phase C: the first vertex of a path that each vertex can reach.

The paper calls it the min-reachable ancestor, as in a conflict graph the arcs lead from a literal
to its causes. The pairs do not depend on it.
"""

from tvb.phases cimport NOWHERE


# A vertex of the path reaches only later ones in a DAG, so while the sweep runs it can stand for
# its own position. Its true value, the next position, goes in afterwards.
cdef void min_reachable_in_dag(const Graph* graph, const Side* side, int* earliest) noexcept nogil:
    cdef int last = side.length - 1, position = last, tail, arc
    for tail in range(graph.vertices - 1, -1, -1):
        if tail == side.path[position]:
            earliest[tail] = position
            position -= 1
            continue
        earliest[tail] = last
        for arc in range(graph.first_arc[tail], graph.first_arc[tail + 1]):
            earliest[tail] = min(earliest[tail], earliest[graph.heads[arc]])
    for position in range(last):
        earliest[side.path[position]] = position + 1
    earliest[side.path[last]] = NOWHERE


# Searches backwards from each vertex of the path in order, so the first search to meet a vertex
# brings its answer. Whatever leads to a vertex that has an answer has one too, at least as early,
# so no vertex is expanded more than twice: once when it is met and once as a root.
cdef void min_reachable_in_digraph(
    const Graph* reversed_graph, const Side* side, int* earliest, int* stack
) noexcept nogil:
    cdef int source = side.path[0], sink = side.path[side.length - 1]
    cdef int position, pending, arc, tail, head
    for tail in range(reversed_graph.vertices):
        earliest[tail] = NOWHERE
    for position in range(1, side.length):
        stack[0] = side.path[position]
        pending = 1
        while pending > 0:
            pending -= 1
            head = stack[pending]
            for arc in range(reversed_graph.first_arc[head], reversed_graph.first_arc[head + 1]):
                tail = reversed_graph.heads[arc]
                if earliest[tail] == NOWHERE and tail != sink:
                    earliest[tail] = position
                    if tail != source:
                        stack[pending] = tail
                        pending += 1
