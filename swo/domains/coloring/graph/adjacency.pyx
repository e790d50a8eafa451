"""The flat form of a graph that every colouring search reads, and subgraphs made while it runs."""

cimport cython
from libc.string cimport memset

from swo.arena cimport copy_out
from swo.domains.coloring.graph.kernels cimport clear_bit, list_bits, set_bit

# Bitset rows are kept where they take no more memory than the adjacency arrays, or little in any case.
cdef int64_t CHEAP_ROW_BYTES = 4 << 20
cdef int64_t AHEAD = 24


cdef class Graph(Arena):
    """Each row of `pairs` joins two different vertices of 0 .. size-1. Repeats are dropped."""

    def __init__(self, int32_t size, pairs):
        cdef Arena scratch = Arena()
        cdef const int32_t* ends = <const int32_t*>scratch.borrow(pairs, "int32")
        cdef int64_t end_count = 2 * len(pairs)
        self.size = size
        self.start = self.take_longs(size + 2)
        self.neighbor = self.take_ints(end_count)
        if self.take_rows(end_count):
            with nogil:
                self.link_by_rows(ends, end_count)
        else:
            self.link_by_buckets(ends, end_count)
        self.measure()

    def subgraph(self, vertices):
        """The graph that distinct `vertices` induce, numbered in their order."""
        cdef Arena scratch = Arena()
        cdef const int32_t* chosen = <const int32_t*>scratch.borrow(vertices, "int32")
        cdef int32_t* number = scratch.take_ints(self.size)  # from 1
        cdef Graph graph = Graph.__new__(Graph)
        cdef int64_t kept = 0, room = 1, reads = 0
        cdef int32_t vertex, other
        graph.size = len(vertices)
        for vertex in range(graph.size):
            number[chosen[vertex]] = vertex + 1
            room += degree(self, chosen[vertex])
        graph.start = graph.take_longs(graph.size + 1)
        graph.neighbor = graph.take_ints(room)
        with nogil:
            for vertex in range(graph.size):
                for other in neighbors(self, chosen[vertex])[:degree(self, chosen[vertex])]:
                    graph.neighbor[kept] = number[other] - 1
                    kept += number[other] != 0
                graph.start[vertex + 1] = kept
                heed_signals(&reads, 4 + degree(self, chosen[vertex]))
        if graph.take_rows(kept):
            for vertex in range(graph.size):
                for other in neighbors(graph, vertex)[:degree(graph, vertex)]:
                    set_bit(graph.rows + <int64_t>vertex * graph.words, other)
                heed_signals(&reads, degree(graph, vertex))
        graph.measure()
        return graph

    def neighbors_of(self, int32_t vertex):
        return copy_out(neighbors(self, vertex), degree(self, vertex), "int32")

    def degrees(self):
        starts = copy_out(self.start, self.size + 1, "int64")
        return starts[1:] - starts[:self.size]

    @property
    def is_dense(self):
        """Whether a pass over a bitset row is quicker than a pass over the mean vertex's neighbours."""
        return self.rows != NULL and <int64_t>self.size * self.words <= 8 * self.edge_count

    cdef bint take_rows(self, int64_t end_count) except -1:
        self.words = words_for(self.size)
        if 8LL * self.size * self.words <= max(CHEAP_ROW_BYTES, 4 * end_count):
            self.rows = self.take_words(<int64_t>self.size * self.words)
        return self.rows != NULL

    cdef void measure(self) noexcept:
        cdef int32_t vertex
        self.edge_count = self.start[self.size] // 2
        self.read_cost = 2 if self.size < 20_000 else 6 if self.size < 200_000 else 24
        for vertex in range(self.size):
            self.max_degree = max(self.max_degree, degree(self, vertex))

    cdef int link_by_rows(self, const int32_t* ends, int64_t end_count) except -1 nogil:
        cdef uint64_t* rows = self.rows
        cdef int64_t end, words = self.words, reads = 0
        cdef int32_t vertex, count
        for end in range(end_count):
            set_bit(rows + ends[end] * words, ends[end ^ 1])
            heed_signals(&reads, 1)
        for vertex in range(self.size):
            count = list_bits(row(self, vertex), words, self.neighbor + self.start[vertex])
            self.start[vertex + 1] = self.start[vertex] + count
            heed_signals(&reads, count)
        return 0

    cdef void link_by_buckets(self, const int32_t* ends, int64_t end_count) except *:
        cdef Arena scratch = Arena()
        cdef int32_t* seen_from = scratch.take_ints(self.size)
        cdef int32_t* neighbor = self.neighbor
        cdef int64_t* start = self.start
        cdef int64_t end, first, kept = 0, reads = 0
        cdef int32_t vertex, other
        with nogil:
            for end in range(end_count):
                prefetch(start + ends[min(end + AHEAD, end_count - 1)] + 2)
                start[ends[end] + 2] += 1
                neighbor[end] = 0  # Scattered writes would fault all its pages in at once, between two polls.
                heed_signals(&reads, 1)
            for vertex in range(self.size):
                start[vertex + 2] += start[vertex + 1]
            for end in range(end_count):
                if end + 2 * AHEAD < end_count:  # Two misses in a row: the vertex's cursor, then where it points.
                    prefetch(start + ends[end + 2 * AHEAD] + 1)
                    prefetch(neighbor + start[ends[end + AHEAD] + 1])
                neighbor[start[ends[end] + 1]] = ends[end ^ 1]
                start[ends[end] + 1] += 1
                heed_signals(&reads, 1)
            for vertex in range(self.size):
                first, start[vertex] = start[vertex], kept
                for end in range(first, start[vertex + 1]):
                    prefetch(seen_from + neighbor[min(end + AHEAD, end_count - 1)])
                    other = neighbor[kept] = neighbor[end]
                    kept += seen_from[other] != vertex + 1
                    seen_from[other] = vertex + 1
                heed_signals(&reads, 1 + start[vertex + 1] - first)
            start[self.size] = kept


@cython.final
cdef class BitSubgraph(Arena):
    def __init__(self, Graph graph, int32_t capacity):
        self.graph = graph
        self.capacity = capacity
        self.rows = self.take_words(<int64_t>capacity * words_for(capacity))
        self.place_of = self.take_ints(graph.size)
        memset(self.place_of, -1, graph.size * sizeof(int32_t))

    cdef BitGraph induce(self, const int32_t* vertices, int32_t count, int64_t* work) noexcept nogil:
        cdef int32_t place
        memset(self.rows, 0, count * sizeof(uint64_t) * words_for(count))
        for place in range(count):
            self.place_of[vertices[place]] = place
        work[0] += self.copy_by_blocks(vertices, count) if self.graph.rows else self.copy_by_neighbors(vertices, count)
        for place in range(count):
            self.place_of[vertices[place]] = -1
        return BitGraph(self.rows, count, words_for(count))

    cdef BitGraph complement(self, const int32_t* vertices, int32_t count, int64_t* work) noexcept nogil:
        cdef BitGraph graph = self.induce(vertices, count, work)
        cdef uint64_t* bits = self.rows
        cdef int32_t place, word
        for place in range(count):
            for word in range(count >> 6):
                bits[word] = ~bits[word]
            if count & 63:
                bits[count >> 6] ^= (1ULL << (count & 63)) - 1
            clear_bit(bits, place)
            bits += graph.words
        return graph

    cdef int64_t copy_by_blocks(self, const int32_t* vertices, int32_t count) noexcept nogil:
        """Columns are slow to pick, but the matrix is symmetric. So this picks rows, transposes, and picks again."""
        cdef uint64_t[64] block
        cdef int64_t words = words_for(count), blocks = 0
        cdef int32_t band, word, line, place, size = self.graph.size
        for band in range((count + 63) // 64):
            for word in range((size + 63) // 64):
                for line in range(64):
                    block[line] = row(self.graph, vertices[64 * band + line])[word] if 64 * band + line < count else 0
                transpose(block)
                for line in range(min(64, size - 64 * word)):
                    place = self.place_of[64 * word + line]
                    if place >= 0:
                        self.rows[place * words + band] = block[line]
                blocks += 1
        return 400 * blocks

    cdef int64_t copy_by_neighbors(self, const int32_t* vertices, int32_t count) noexcept nogil:
        cdef const int32_t* place_of = self.place_of
        cdef uint64_t* bits = self.rows
        cdef int64_t reads = 0
        cdef int32_t vertex, other
        for vertex in vertices[:count]:
            for other in neighbors(self.graph, vertex)[:degree(self.graph, vertex)]:
                other = place_of[other]
                bits[max(other, 0) >> 6] |= <uint64_t>(other >= 0) << (other & 63)
            bits += words_for(count)
            reads += degree(self.graph, vertex)
        return 3 * reads


cdef void transpose(uint64_t* block) noexcept nogil:
    """Mirrors 64 by 64 bits in their diagonal, by exchanging ever smaller squares (Warren, Hacker's Delight)."""
    cdef uint64_t changed, low = 0xFFFFFFFFULL
    cdef int32_t pair, line, width = 32
    while width:
        for pair in range(32 // width):
            for line in range(2 * pair * width, (2 * pair + 1) * width):
                changed = (block[line] >> width ^ block[line + width]) & low
                block[line] ^= changed << width
                block[line + width] ^= changed
        width //= 2
        low ^= low << width
