from libc.stdint cimport int32_t, int64_t, uint64_t

from swo.arena cimport Arena
from swo.domains.coloring.graph.adjacency cimport Graph

# A graph as bitset rows alone.
ctypedef struct BitGraph:
    const uint64_t* rows
    int32_t size
    int32_t words


cdef class BitSubgraph(Arena):
    # Room for the bitset rows of any `capacity` vertices of a graph.
    cdef Graph graph
    cdef int32_t capacity
    cdef uint64_t* rows
    cdef int32_t* place_of  # by vertex of the graph; -1 between calls

    # Its vertex i is vertices[i]. It stands until the next call.
    cdef BitGraph induce(self, const int32_t* vertices, int32_t count, int64_t* work) noexcept nogil


cdef inline BitGraph whole(Graph graph) noexcept nogil:
    return BitGraph(graph.rows, graph.size, graph.words)


cdef inline const uint64_t* bit_row(const BitGraph* graph, int64_t vertex) noexcept nogil:
    return graph.rows + vertex * graph.words
