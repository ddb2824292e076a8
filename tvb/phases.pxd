# The C interface of Phases A-E, and a map of the state that each phase leaves for the next.
# A "position" counts along a path from the source, which has position 0.

cdef enum:
    NOWHERE = -1  # the position of a vertex on a path that does not contain it
    BYTES_PER_VERTEX = 23 * 4 + 1  # in a workspace: 23 ints and a mark


cdef struct Graph:
    # The arcs out of v are heads[first_arc[v] : first_arc[v + 1]].
    int vertices
    const int* first_arc
    const int* heads


cdef struct Positions:
    int on[2]  # one position on each of the two paths


cdef struct Side:
    # Phase B: one of the two paths.
    int length  # source and sink included
    int* path

    # Phase C: reach[p] is how far along each path one gets from path[p] without touching either
    # of them on the way. In a general digraph it is the maximum of that over path[: p + 1].
    Positions* reach

    # Phase D: the inner vertices that are neither bypassed nor cut vertices, in path order.
    int count
    int* candidates
    int* positions  # of the candidates, on this path
    int* crossings  # the furthest position on the other path reached from before each candidate

    # Phase E: candidates[i] pairs with the other side's
    # candidates[first_partner[i] : end_partner[i]], and first_partner[i] <= end_partner[i].
    int* first_partner
    int* end_partner


cdef struct Workspace:
    # All zero bytes is a valid empty workspace.
    int capacity  # the number of entries in every array, those of the sides included
    void* block  # holds all the arrays, unless the caller has provided the memory

    # Phase A.
    int first_length
    int* first_path

    # Phase B.
    Side sides[2]
    int cut_count
    int* cut_vertices  # in the order in which every path meets them
    # For a vertex on a path, its own positions. In a DAG, Phase C adds the other vertices: the
    # furthest positions at which a walk from there can first touch the paths.
    Positions* landing

    # Scratch space of the searches.
    unsigned char* marks
    int* queue
    int* parent
    int* first_position  # the inverse of first_path


# Makes room for graphs of this many vertices. Growing discards the previous results.
cdef int reserve(Workspace* work, int vertices) except -1 nogil
cdef void release(Workspace* work) noexcept nogil
# Instead of reserve: uses capacity * BYTES_PER_VERTEX bytes that remain the caller's.
cdef void lay_out(Workspace* work, void* block, int capacity) noexcept nogil

# Both run Phases A-E in a workspace with enough room, and return the number of pairs.
#
# find_in_dag needs every arc to lead to a larger vertex, and every vertex to lie on a path from
# the source 0 to the sink vertices - 1 >= 1. It stops after Phase B if there is a cut vertex.
cdef long long find_in_dag(Workspace* work, const Graph* graph) noexcept nogil
# find_in_digraph needs only source != sink, and goes on to the pairs between the cut vertices.
# If the sink is out of reach, it leaves paths of length 0.
cdef long long find_in_digraph(
    Workspace* work, const Graph* graph, int source, int sink
) noexcept nogil
