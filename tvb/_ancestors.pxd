from tvb.phases cimport Graph, Side


# Both set earliest[v], for every vertex v, to the first position on the side's path that v reaches
# by one arc or more. Walks end at the sink, and never return to the source. Where v reaches
# no vertex of the path, the value is NOWHERE.
cdef void min_reachable_in_dag(const Graph* graph, const Side* side, int* earliest) noexcept nogil
cdef void min_reachable_in_digraph(
    const Graph* reversed_graph, const Side* side, int* earliest, int* stack
) noexcept nogil
