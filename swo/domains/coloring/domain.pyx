"""The part of a colouring search that the engine sees: first order, score, and the best so far."""

from libc.stdint cimport INT32_MAX
from libc.string cimport memcpy, memset

from swo.arena cimport Arena, copy_out
from swo.core cimport no_solution
from swo.domains.coloring.graph.adjacency cimport degree, gives_up
from swo.domains.coloring.tuning cimport DEGREE_NOISE, SLICE_WORK, SLICE_WORK_PER_VERTEX
from swo.rng cimport Rng, uniform

cdef int32_t MOST_SORTED_AT_ONCE = 1 << 16
cdef int32_t BUCKETS = 32 << 12


cdef inline int32_t bucket_of(double key) noexcept nogil:
    """Higher keys come first. The leading bits of a double rise with it, 4,096 steps to each doubling."""
    cdef int64_t bits
    memcpy(&bits, &key, sizeof(double))
    return BUCKETS - 1 - <int32_t>max(0, (bits >> 40) - (1022 << 12))


cdef class ColoringDomain(CompiledDomain):
    def __init__(self, Graph graph, limit, int32_t bound, Budget budget not None, int32_t floor=0):
        self.budget = budget
        self.graph = graph
        self.size = graph.size
        self.limit = INT32_MAX if limit is None else min(limit, INT32_MAX)
        self.floor = floor
        self.prove(max(bound, min(graph.size, 1) + min(graph.edge_count, 1)))
        self.color = self.take_ints(graph.size)
        self.kept = self.take_ints(graph.size)
        self.renumber = self.take_ints(2 * graph.size + 1)
        self.ranker = Ranker(graph.size)
        if graph.size > MOST_SORTED_AT_ONCE:
            self.bucket_ends = self.take_ints(BUCKETS + 1)
        memset(self.color, -1, graph.size * sizeof(int32_t))

    def kept_solution(self):
        """Each vertex's colour, or -1 where it found none within the limit."""
        colors = copy_out(self.kept, self.size, "int32")
        colors[colors >= self.limit] = -1
        return colors

    cdef int64_t slice_work(self) noexcept:
        return max(SLICE_WORK, SLICE_WORK_PER_VERTEX * self.size)

    cdef void prove(self, int32_t bound) noexcept nogil:
        self.lower_bound = max(self.lower_bound, bound)
        self.infeasible |= self.lower_bound > self.limit

    cdef void first_order(self, int32_t* order, Rng* rng) noexcept nogil:
        cdef int32_t vertex
        for vertex in range(self.size):
            order[vertex] = vertex
            self.ranker.key[vertex] = degree(self.graph, vertex) * (1 + DEGREE_NOISE * uniform(rng))
        if self.bucket_ends == NULL:
            self.ranker.sort(order, self.size)
        else:
            self.sort_by_buckets(order)

    cdef void sort_by_buckets(self, int32_t* order) noexcept nogil:
        """The order that one sort would give, from many short ones, between which Ctrl-C gets through."""
        cdef int32_t* ends = self.bucket_ends
        cdef int32_t vertex, bucket, first = 0
        memset(ends, 0, (BUCKETS + 1) * sizeof(int32_t))
        for vertex in range(self.size):
            ends[bucket_of(self.ranker.key[vertex]) + 1] += 1
        for bucket in range(BUCKETS):
            ends[bucket + 1] += ends[bucket]
        for vertex in range(self.size):
            bucket = bucket_of(self.ranker.key[vertex])
            order[ends[bucket]] = vertex
            ends[bucket] += 1
        for bucket in range(BUCKETS - 1):  # The last holds the isolated vertices, which tie.
            if ends[bucket] > first and gives_up(self.budget, False):
                return
            self.ranker.sort(order + first, ends[bucket] - first)
            first = ends[bucket]

    cdef Score score_latest(self) noexcept nogil:
        cdef int32_t vertex, color, highest = -1, used = 0, beyond = 0
        cdef int32_t* colors = self.color
        for color in colors[:self.size]:
            self.renumber[color] = 1
            highest = max(highest, color)
        for color in range(highest + 1):
            used, self.renumber[color] = used + self.renumber[color], used
        if used <= highest or used > self.limit:
            for vertex in range(self.size):
                colors[vertex] = self.renumber[colors[vertex]]
                beyond += colors[vertex] >= self.limit
        memset(self.renumber, 0, (highest + 1) * sizeof(int32_t))
        return Score(beyond, min(max(used, self.floor), self.limit))

    cdef void keep(self) noexcept nogil:
        cdef int32_t color, highest = 0
        memcpy(self.kept, self.color, self.size * sizeof(int32_t))
        for color in self.color[:self.size]:
            highest = max(highest, color)
        self.target = min(highest, self.limit)
        self.has_kept = True

    cdef Score adopt(self, object solution) except *:
        """`solution` is (colours, proper): colours below the number of vertices, -1 for none."""
        cdef Arena scratch = Arena()
        colors, proper = solution
        memcpy(self.color, scratch.borrow(colors, "int32"), self.size * sizeof(int32_t))
        if proper:
            return self.score_latest()
        self.target = min(colors.max(initial=-1) + 1, self.limit)
        return no_solution()

    cdef Score welcome(self, object kept) except *:
        return self.adopt((kept, True))
