"""The weighting search, within lists of allowed colours and balanced classes."""

cimport cython
from libc.stdint cimport INT64_MAX
from libc.string cimport memset

from swo.budget cimport Budget
from swo.domains.coloring.graph.adjacency cimport Graph, degree
from swo.domains.coloring.graph.signals cimport gives_up
from swo.rng cimport Rng, below

cdef int64_t READS_BETWEEN_POLLS = 200_000


@cython.final
cdef class ConstrainedSearch(Weighting):
    def __init__(self, Graph graph, palette, bint balanced):
        self.palette_size = len(palette.labels)
        Weighting.__init__(self, graph, self.palette_size)
        self.list_starts = <const int64_t*>self.borrow(palette.starts, "int64")
        self.listed = <const int32_t*>self.borrow(palette.colors, "int32")
        self.is_open = self.take_bytes(self.palette_size)
        self.balanced = balanced
        self.class_size = self.take_ints(self.palette_size)
        self.older = self.take_ints(graph.size + self.palette_size)
        self.newer = self.take_ints(graph.size + self.palette_size)

    cdef bint construct(
        self, const int32_t* colors, int32_t count, const int32_t* order, const int32_t* previous, Budget budget
    ) noexcept nogil:
        cdef const int32_t* choices
        cdef int32_t vertex, color, chosen, choice_count, size = self.graph.size
        cdef int64_t reads = 0
        cdef bint has_choice, all_have_choice = True
        self.open_colors, self.open_count = colors, count
        self.quota, self.larger_left = size // max(count, 1), size % max(count, 1)
        self.target = self.impasse_size = 0
        memset(self.is_open, 0, self.palette_size)
        for color in colors[:count]:
            self.is_open[color], self.class_size[color] = True, 0
            self.older[size + color] = self.newer[size + color] = size + color
            self.target = max(self.target, color + 1)
        for vertex in range(size):
            self.vertices[vertex].color, self.vertices[vertex].weight = -1, 1

        for vertex in order[:size]:
            reads += 4 + count + degree(self.graph, vertex)
            if reads > READS_BETWEEN_POLLS:
                reads = 0
                if gives_up(budget, False):
                    self.missing = -1
                    return False
            self.price(vertex)
            chosen, has_choice = -1, False
            choice_count = self.candidates(vertex, &choices)
            for color in choices[:choice_count]:
                has_choice |= self.is_open[color]
                if not self.is_open[color] or self.cost[color] or self.is_full(color):
                    continue
                if color == previous[vertex]:
                    chosen = color
                    break
                if chosen < 0 or (self.balanced and self.class_size[color] < self.class_size[chosen]):
                    chosen = color
            all_have_choice &= has_choice
            if chosen >= 0:
                self.claim(vertex, chosen)
            else:
                self.impasse[self.impasse_size] = vertex
                self.impasse_size += 1
        self.save()
        return all_have_choice

    cdef int32_t candidates(self, int32_t vertex, const int32_t** colors) noexcept nogil:
        cdef int32_t count = self.list_starts[vertex + 1] - self.list_starts[vertex]
        colors[0] = self.listed + self.list_starts[vertex] if count else self.open_colors
        return count or self.open_count

    cdef bint is_full(self, int32_t color) noexcept nogil:
        return self.balanced and self.class_size[color] >= self.quota + (self.larger_left > 0)

    cdef int32_t choose(self, int32_t vertex, Rng* rng) noexcept nogil:
        cdef const int32_t* choices
        cdef int64_t cost, least = INT64_MAX
        cdef int32_t color, ties = 0, count = self.candidates(vertex, &choices)
        for color in choices[:count]:
            if not self.is_open[color]:
                continue
            cost = self.cost[color]
            if not cost and self.is_full(color):
                cost = self.vertices[self.newer[self.graph.size + color]].weight
            if cost <= least:
                ties = ties if cost == least else 0
                least, self.ties[ties] = cost, color
                ties += 1
        return self.ties[below(rng, ties)] if ties else -1

    cdef void claim(self, int32_t vertex, int32_t color) noexcept nogil:
        cdef int32_t head = self.graph.size + color
        Weighting.claim(self, vertex, color)
        if self.is_full(color):
            self.evict(self.newer[head])
        self.older[vertex], self.newer[vertex] = self.older[head], head
        self.newer[self.older[vertex]] = self.older[head] = vertex
        self.larger_left -= self.class_size[color] == self.quota
        self.class_size[color] += 1

    cdef void evict(self, int32_t vertex) noexcept nogil:
        cdef int32_t color = self.vertices[vertex].color
        self.newer[self.older[vertex]], self.older[self.newer[vertex]] = self.newer[vertex], self.older[vertex]
        self.class_size[color] -= 1
        self.larger_left += self.class_size[color] == self.quota
        Weighting.evict(self, vertex)
