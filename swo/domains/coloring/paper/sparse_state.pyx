"""The state for sparse graphs, on adjacency arrays."""

cimport cython
from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint32_t, uint64_t
from libc.string cimport memset

from swo.domains.coloring.graph.adjacency cimport Graph, degree, fetch_ahead, neighbors
from swo.domains.coloring.graph.kernels cimport clear_bit, has_bit, lowest_bit, set_bit
from swo.domains.coloring.paper.state cimport UNCOLORED, ColoringState, offer

cdef int32_t STUCK = -1


@cython.final
cdef class SparseState(ColoringState):
    # A mask is a bitset of the target colours that a vertex's neighbours hold. A vertex of lower degree than
    # a mask has words stores none, and has it worked out on demand: that keeps memory linear in the edges.
    cdef int32_t words
    cdef uint64_t* masks
    cdef int64_t* mask_at      # by vertex, if masks are longer than a word; 0 is a shared one that is never trusted
    cdef int64_t mask_words
    cdef uint64_t* scratch
    cdef int32_t* counts        # by colour; all zero between calls

    def __init__(self, Graph graph):
        ColoringState.__init__(self, graph)
        cdef int64_t most_words = graph.max_degree // 64 + 1
        self.masks = self.take_words(most_words + min(graph.size * most_words, graph.size + 2 * graph.edge_count))
        self.mask_at = self.take_longs(graph.size)
        self.scratch = self.take_words(most_words)
        self.counts = self.take_ints(graph.max_degree + 2)

    cdef void clear(self, int32_t target) noexcept nogil:
        cdef int32_t vertex, words = (target + 63) // 64
        ColoringState.clear(self, target)
        if words == 1:
            self.words, self.mask_words = 1, self.graph.size + 1
        elif words != self.words:
            self.words = self.mask_words = words
            for vertex in range(self.graph.size):
                self.mask_at[vertex] = self.mask_words if degree(self.graph, vertex) >= words else 0
                self.mask_words += words if self.mask_at[vertex] else 0
        memset(self.masks, 0, self.mask_words * sizeof(uint64_t))

    cdef inline uint64_t* stored_mask(self, int32_t vertex) noexcept nogil:
        return self.masks + (vertex + 1 if self.words == 1 else self.mask_at[vertex])

    cdef inline const uint64_t* mask(self, int32_t vertex) noexcept nogil:
        cdef int32_t other
        if self.stored_mask(vertex) != self.masks:
            return self.stored_mask(vertex)
        memset(self.scratch, 0, self.words * sizeof(uint64_t))
        for other in neighbors(self.graph, vertex)[:degree(self.graph, vertex)]:
            if 0 <= self.color[other] < self.target:
                set_bit(self.scratch, self.color[other])
        return self.scratch

    cdef inline uint64_t free_in_word(self, const uint64_t* mask, int32_t word) noexcept nogil:
        cdef int32_t colors_left = self.target - 64 * word
        return ~mask[word] if colors_left >= 64 else ~mask[word] & ((1ULL << colors_left) - 1)

    cdef bint has_two_free(self, int32_t vertex) noexcept nogil:
        cdef const uint64_t* mask = self.mask(vertex)
        cdef uint64_t free
        cdef int32_t word, found = 0
        for word in range(self.words):
            free = self.free_in_word(mask, word)
            found += (free != 0) + (free & (free - 1) != 0)
        return found >= 2

    cdef bint sees(self, int32_t vertex, int32_t color) noexcept nogil:
        cdef int32_t other
        self.work += degree(self.graph, vertex)
        for other in neighbors(self.graph, vertex)[:degree(self.graph, vertex)]:
            if self.color[other] == color:
                return True
        return False

    cdef void place(self, int32_t vertex, int32_t color) noexcept nogil:
        cdef int32_t other
        self.color[vertex] = color
        self.work += 20 + 2 * self.graph.read_cost * degree(self.graph, vertex)
        if color < self.target:
            for other in neighbors(self.graph, vertex)[:degree(self.graph, vertex)]:
                set_bit(self.stored_mask(other), color)

    cdef int32_t evict(self, int32_t vertex, int32_t color, int32_t* evicted) noexcept nogil:
        cdef int32_t member, other, count = 0
        for member in neighbors(self.graph, vertex)[:degree(self.graph, vertex)]:
            if self.color[member] == color:
                self.color[member] = UNCOLORED
                evicted[count] = member
                count += 1
        for member in evicted[:count]:
            for other in neighbors(self.graph, member)[:degree(self.graph, member)]:
                if not self.sees(other, color):
                    clear_bit(self.stored_mask(other), color)
        return count

    cdef int32_t reuse(self, const int32_t* order, int32_t count, const int32_t* previous) noexcept nogil:
        cdef int32_t place, color
        for place in range(count):
            fetch_ahead(self.graph, order + place, count - place)
            color = previous[order[place]]
            if not 0 <= color < self.target or has_bit(self.mask(order[place]), color):
                return place
            self.place(order[place], color)
        return count

    cdef int32_t free_colors(self, int32_t vertex, int32_t* colors) noexcept nogil:
        cdef const uint64_t* mask = self.mask(vertex)
        cdef uint64_t free
        cdef int32_t word, count = 0
        for word in range(self.words):
            free = self.free_in_word(mask, word)
            while free:
                colors[count] = 64 * word + lowest_bit(free)
                count += 1
                free &= free - 1
        self.work += 5 + count
        return count

    cdef int32_t grabbable_colors(self, int32_t vertex, int32_t* colors) noexcept nogil:
        cdef int32_t other, color, fewest = INT32_MAX, count = 0
        for other in neighbors(self.graph, vertex)[:degree(self.graph, vertex)]:
            color = self.color[other]
            if 0 <= color < self.target and self.counts[color] != STUCK:
                self.counts[color] = self.counts[color] + 1 if self.has_two_free(other) else STUCK
        for color in range(self.target):
            if self.counts[color] != STUCK:
                count = offer(colors, count, color, self.counts[color], &fewest)
            self.counts[color] = 0
        self.work += 3 * self.graph.read_cost * degree(self.graph, vertex)
        return count

    cdef int32_t least_constraining(self, int32_t vertex, const int32_t* colors, int32_t count) noexcept nogil:
        cdef const uint64_t* mask
        cdef uint64_t held
        cdef int32_t other, word, color, chosen = colors[0]
        # Counts the neighbours that have already lost each colour: the more of them, the less it takes away.
        for other in neighbors(self.graph, vertex)[:degree(self.graph, vertex)]:
            if self.color[other] == UNCOLORED:
                mask = self.mask(other)
                for word in range(self.words):
                    held = mask[word]
                    while held:
                        self.counts[64 * word + lowest_bit(held)] += 1
                        held &= held - 1
        for color in colors[:count]:
            if self.counts[color] > self.counts[chosen]:
                chosen = color
        memset(self.counts, 0, self.target * sizeof(int32_t))
        self.work += count + 5 * self.graph.read_cost * degree(self.graph, vertex)
        return chosen

    cdef int32_t extra_color(self, int32_t vertex) noexcept nogil:
        cdef int32_t other, color = self.target, count = degree(self.graph, vertex)
        for other in neighbors(self.graph, vertex)[:count]:
            # Without a branch, so that the reads overlap. The last entry takes the colours that cannot matter.
            self.counts[min(<uint32_t>self.color[other], <uint32_t>count + 1)] = 1
        while self.counts[color]:
            color += 1
        memset(self.counts, 0, (count + 2) * sizeof(int32_t))
        return color
