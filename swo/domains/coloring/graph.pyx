"""The flat form of a graph that every colouring search reads."""

from swo.kernels cimport list_bits, set_bit

# Bitset rows are kept where they take no more memory than the adjacency arrays, or little in any case.
cdef int64_t CHEAP_ROW_BYTES = 4 << 20


cdef class Graph(Arena):
    """Each row of `pairs` joins two different vertices of 0 .. size-1. Repeats are dropped."""

    def __init__(self, int32_t size, pairs):
        cdef Arena scratch = Arena()
        cdef const int32_t* ends = <const int32_t*>scratch.borrow(pairs, "int32")
        cdef int64_t end_count = 2 * len(pairs)
        cdef int32_t vertex
        self.size = size
        self.words = words_for(size)
        self.start = self.take_longs(size + 2)
        self.neighbor = self.take_ints(end_count)
        if 8LL * size * self.words <= max(CHEAP_ROW_BYTES, 4 * end_count):
            self.rows = self.take_words(<int64_t>size * self.words)
            with nogil:
                self.link_by_rows(ends, end_count)
        else:
            self.link_by_buckets(ends, end_count)
        self.edge_count = self.start[size] // 2
        for vertex in range(size):
            self.max_degree = max(self.max_degree, degree(self, vertex))

    @property
    def is_dense(self):
        """Whether a pass over a bitset row is quicker than a pass over the mean vertex's neighbours."""
        return self.rows != NULL and <int64_t>self.size * self.words <= 8 * self.edge_count

    cdef void link_by_rows(self, const int32_t* ends, int64_t end_count) noexcept nogil:
        cdef uint64_t* rows = self.rows
        cdef int64_t end, words = self.words
        cdef int32_t vertex, count
        for end in range(end_count):
            set_bit(rows + ends[end] * words, ends[end ^ 1])
        for vertex in range(self.size):
            count = list_bits(row(self, vertex), words, self.neighbor + self.start[vertex])
            self.start[vertex + 1] = self.start[vertex] + count

    cdef void link_by_buckets(self, const int32_t* ends, int64_t end_count) except *:
        cdef Arena scratch = Arena()
        cdef int32_t* seen_from = scratch.take_ints(self.size)
        cdef int32_t* neighbor = self.neighbor
        cdef int64_t* start = self.start
        cdef int64_t end, first, kept = 0
        cdef int32_t vertex, other
        with nogil:
            for end in range(end_count):
                start[ends[end] + 2] += 1
            for vertex in range(self.size):
                start[vertex + 2] += start[vertex + 1]
            for end in range(end_count):
                neighbor[start[ends[end] + 1]] = ends[end ^ 1]
                start[ends[end] + 1] += 1
            for vertex in range(self.size):
                first, start[vertex] = start[vertex], kept
                for end in range(first, start[vertex + 1]):
                    other = neighbor[kept] = neighbor[end]
                    kept += seen_from[other] != vertex + 1
                    seen_from[other] = vertex + 1
            start[self.size] = kept
