"""Subgraphs as bitset rows, made while the search runs."""

cimport cython
from libc.string cimport memset

from swo.domains.coloring.graph.adjacency cimport degree, neighbors, words_for


@cython.final
cdef class BitSubgraph(Arena):
    def __init__(self, Graph graph, int32_t capacity):
        self.graph = graph
        self.capacity = capacity
        self.rows = self.take_words(<int64_t>capacity * words_for(capacity))
        self.place_of = self.take_ints(graph.size)
        memset(self.place_of, -1, graph.size * sizeof(int32_t))

    cdef BitGraph induce(self, const int32_t* vertices, int32_t count, int64_t* work) noexcept nogil:
        cdef int32_t* place_of = self.place_of
        cdef int64_t words = words_for(count)
        cdef int32_t place, other
        cdef uint64_t* bits = self.rows
        memset(bits, 0, count * words * sizeof(uint64_t))
        for place in range(count):
            place_of[vertices[place]] = place
        for place in range(count):
            for other in neighbors(self.graph, vertices[place])[:degree(self.graph, vertices[place])]:
                other = place_of[other]
                bits[max(other, 0) >> 6] |= <uint64_t>(other >= 0) << (other & 63)
            bits += words
            work[0] += 3 * degree(self.graph, vertices[place])
        for place in range(count):
            place_of[vertices[place]] = -1
        return BitGraph(self.rows, count, words)
