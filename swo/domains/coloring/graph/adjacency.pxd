from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int32_t, int64_t, uint64_t

from swo.arena cimport Arena
from swo.budget cimport INTERRUPTED, Budget

cdef extern from "portable.h" nogil:
    void prefetch "swo_prefetch"(const void* address)


cdef class Graph(Arena):
    # A simple undirected graph. It never changes once built, so searches may share it.
    cdef readonly int32_t size
    cdef readonly int64_t edge_count
    cdef readonly int32_t max_degree
    # The neighbours of v are neighbor[start[v]] up to neighbor[start[v + 1]], in no set order.
    cdef int64_t* start
    cdef int32_t* neighbor
    # The same as a table of bitset rows, or NULL where the graph is too large and sparse for one.
    cdef uint64_t* rows
    cdef int32_t words
    # The work of looking at one neighbour, which grows as the graph outgrows the cache.
    cdef readonly int32_t read_cost

    cdef bint take_rows(self, int64_t end_count) except -1
    cdef void measure(self) noexcept
    cdef int link_by_rows(self, const int32_t* ends, int64_t end_count) except -1 nogil
    cdef void link_by_buckets(self, const int32_t* ends, int64_t end_count) except *


cdef inline int32_t degree(Graph graph, int32_t vertex) noexcept nogil:
    return <int32_t>(graph.start[vertex + 1] - graph.start[vertex])


cdef inline const int32_t* neighbors(Graph graph, int32_t vertex) noexcept nogil:
    return graph.neighbor + graph.start[vertex]


cdef inline void fetch_ahead(Graph graph, const int32_t* upcoming, int32_t count) noexcept nogil:
    """On a walk through these vertices, starts loading the neighbours of one that is a few steps away."""
    if count > 16:
        prefetch(graph.start + upcoming[16])
        prefetch(neighbors(graph, upcoming[8]))
        prefetch(neighbors(graph, upcoming[8]) + 16)


cdef inline const uint64_t* row(Graph graph, int32_t vertex) noexcept nogil:
    return graph.rows + <int64_t>vertex * graph.words


cdef inline int32_t used_words(int32_t bits) noexcept nogil:
    return 4 * ((bits + 255) // 256)


cdef inline int32_t words_for(int32_t bits) noexcept nogil:
    """Long rows take an odd number of cache lines, so that a column spreads over all cache sets."""
    return used_words(bits) if bits <= 1024 else 8 * ((bits + 511) // 512 | 1)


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
    # The same, but it joins the vertices that the graph does not. Its cliques are the graph's independent sets.
    cdef BitGraph complement(self, const int32_t* vertices, int32_t count, int64_t* work) noexcept nogil

    cdef int64_t copy_by_blocks(self, const int32_t* vertices, int32_t count) noexcept nogil
    cdef int64_t copy_by_neighbors(self, const int32_t* vertices, int32_t count) noexcept nogil


cdef inline BitGraph whole(Graph graph) noexcept nogil:
    return BitGraph(graph.rows, graph.size, graph.words)


cdef inline const uint64_t* bit_row(const BitGraph* graph, int64_t vertex) noexcept nogil:
    return graph.rows + vertex * graph.words


cdef inline int heed_signals(int64_t* unheeded, int64_t reads) except -1 nogil:
    """Lets Ctrl-C through a long pass. A million reads take tens of milliseconds, so waiting for the GIL is rare."""
    unheeded[0] += reads
    if unheeded[0] > 1 << 20:
        unheeded[0] = 0
        with gil:
            PyErr_CheckSignals()
    return 0


cdef inline bint gives_up(Budget budget, bint optional) noexcept nogil:
    """Whether to leave a construction half done. A run is owed its first one, unless Ctrl-C ends it."""
    return budget.spent() and (optional or budget.reason == INTERRUPTED)
