"""The state for dense graphs, on bitsets."""

cimport cython
from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint64_t
from libc.string cimport memset

from swo.domains.coloring.graph.adjacency cimport Graph, row
from swo.domains.coloring.graph.kernels cimport Classes, clear_bit, has_bit, kernels, list_bits
from swo.domains.coloring.paper.state cimport UNCOLORED, ColoringState, offer

# With rows up to this long, rebuilding `stuck` is cheaper than checking the vertices that it may have missed.
cdef int32_t ALWAYS_REBUILT_WORDS = 16


@cython.final
cdef class DenseState(ColoringState):
    cdef Classes classes
    cdef const uint64_t** blocked_rows
    cdef int32_t words
    cdef int32_t color_count  # rows that may be in use
    # A coloured vertex can move if two target colours are free for it, since its own is one. `stuck` holds
    # only vertices that cannot, but may miss some that placements have since hemmed in.
    cdef uint64_t* stuck
    cdef uint64_t* cornered  # likewise, vertices for which no target colour is free
    cdef bint knows_stuck
    cdef uint64_t* scratch
    cdef int32_t* listed
    cdef int32_t* spare_colors

    def __init__(self, Graph graph):
        ColoringState.__init__(self, graph)
        cdef int64_t table_words = (graph.max_degree + 2LL) * graph.words
        self.words = graph.words
        self.classes = Classes(
            adjacent=graph.rows,
            members=self.take_words(table_words),
            blocked=self.take_words(table_words),
            colored=self.take_words(self.words),
            color=self.color,
            words=self.words,
        )
        self.blocked_rows = <const uint64_t**>self.take(graph.max_degree + 2, sizeof(void*))
        for color in range(graph.max_degree + 2):
            self.blocked_rows[color] = self.blocked(color)
        self.stuck = self.take_words(self.words)
        self.cornered = self.take_words(self.words)
        self.scratch = self.take_words(self.words)
        self.listed = self.take_ints(graph.size)
        self.spare_colors = self.take_ints(graph.max_degree + 2)

    cdef inline uint64_t* members(self, int64_t color) noexcept nogil:
        return self.classes.members + color * self.words

    cdef inline uint64_t* blocked(self, int64_t color) noexcept nogil:
        return self.classes.blocked + color * self.words

    cdef void clear(self, int32_t target) noexcept nogil:
        cdef size_t row_bytes = self.words * sizeof(uint64_t)
        ColoringState.clear(self, target)
        memset(self.classes.members, 0, self.color_count * row_bytes)
        memset(self.classes.blocked, 0, self.color_count * row_bytes)
        memset(self.classes.colored, 0, row_bytes)
        memset(self.cornered, 0, row_bytes)
        self.color_count = target
        self.knows_stuck = False

    cdef void place(self, int32_t vertex, int32_t color) noexcept nogil:
        self.color[vertex] = color
        self.color_count = max(self.color_count, color + 1)
        kernels.place(&self.classes, &vertex, 1, self.color, self.color_count)
        self.work += 60 + self.words

    cdef int32_t reuse(self, const int32_t* order, int32_t count, const int32_t* previous) noexcept nogil:
        count = kernels.place(&self.classes, order, count, previous, self.target)
        self.work += count * (4 + self.words // 2)
        return count

    cdef int32_t evict(self, int32_t vertex, int32_t color, int32_t* evicted) noexcept nogil:
        cdef uint64_t* blocked = self.blocked(color)
        cdef int32_t word, member, staying = 0, count = 0
        for member in self.listed[:list_bits(self.members(color), self.words, self.listed)]:
            evicted[count] = self.listed[staying] = member
            count += has_bit(row(self.graph, vertex), member)
            staying += 1 - has_bit(row(self.graph, vertex), member)
        for member in evicted[:count]:
            self.color[member] = UNCOLORED
            clear_bit(self.classes.colored, member)
            clear_bit(self.members(color), member)
        memset(blocked, 0, self.words * sizeof(uint64_t))
        self.reuse(self.listed, staying, self.color)
        for word in range(self.words):
            self.stuck[word] &= blocked[word]
            self.cornered[word] &= blocked[word]
        return count

    cdef int32_t free_colors(self, int32_t vertex, int32_t* colors) noexcept nogil:
        cdef const uint64_t* column = self.classes.blocked + (vertex >> 6)
        cdef uint64_t bit = 1ULL << (vertex & 63)
        cdef int64_t words = self.words
        cdef int32_t first, color, count = 0, target = self.target
        if has_bit(self.cornered, vertex):
            return 0
        for first in range(0, target, 4):
            # By the time that a vertex has to look, most colours are blocked, so four are dismissed at once.
            if first + 4 > target or not column[0] & column[words] & column[2 * words] & column[3 * words] & bit:
                for color in range(first, min(first + 4, target)):
                    colors[count] = color
                    count += not column[(color - first) * words] & bit
            column += 4 * words
        self.work += 20 + 2 * self.target
        return count

    cdef int32_t grabbable_colors(self, int32_t vertex, int32_t* colors) noexcept nogil:
        cdef int32_t count
        if self.knows_stuck and self.words > ALWAYS_REBUILT_WORDS:
            count = self.seemingly_grabbable(vertex, colors)
            if self.holders_can_move(vertex, colors, count):
                return count
        kernels.in_all_but_one(self.blocked_rows, self.target, self.words, self.cornered, self.stuck)
        self.knows_stuck = True
        self.work += self.target * self.words // 4
        return self.seemingly_grabbable(vertex, colors)

    cdef int32_t seemingly_grabbable(self, int32_t vertex, int32_t* colors) noexcept nogil:
        cdef const uint64_t* adjacent = row(self.graph, vertex)
        cdef int32_t word, color, holders, hopeful, fewest = INT32_MAX, count = 0, words = self.words
        for word in range(words):
            self.scratch[word] = adjacent[word] & self.stuck[word]
        hopeful = kernels.rows_avoiding(self.classes.members, self.target, words, self.scratch, colors)
        for color in colors[:hopeful]:
            holders = kernels.count_shared(adjacent, self.members(color), words)
            count = offer(colors, count, color, holders, &fewest)
        self.work += 60 + 6 * self.target
        return count

    cdef bint holders_can_move(self, int32_t vertex, const int32_t* colors, int32_t count) noexcept nogil:
        cdef int32_t color, holder, holders
        for color in colors[:count]:
            holders = kernels.list_shared(row(self.graph, vertex), self.members(color), self.words, self.listed)
            for holder in self.listed[:holders]:
                if self.free_colors(holder, self.spare_colors) < 2:
                    return False
        return True

    cdef int32_t least_constraining(self, int32_t vertex, const int32_t* colors, int32_t count) noexcept nogil:
        cdef const uint64_t* adjacent = row(self.graph, vertex)
        cdef int32_t word, color, spared, most = -1, chosen = 0, words = self.words
        for word in range(words):
            self.scratch[word] = adjacent[word] & ~self.classes.colored[word]
        for color in colors[:count]:
            spared = kernels.count_shared(self.scratch, self.blocked(color), words)
            chosen = color if spared > most else chosen
            most = max(most, spared)
        self.work += count * (10 + words)
        return chosen

    cdef int32_t extra_color(self, int32_t vertex) noexcept nogil:
        cdef int32_t color = self.target
        while has_bit(self.blocked(color), vertex):
            color += 1
        self.work += color - self.target
        return color
