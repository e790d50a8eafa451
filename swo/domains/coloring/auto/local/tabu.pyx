"""Tabu search on conflicts (Hertz and de Werra, 1987; tenure after Galinier and Hao, 1999).

A count is how many neighbours a vertex has in a colour, in one byte, plus 128 if it may not move there.
Counts lie colour by colour, so a move changes two runs of bytes. The clashing vertices, which alone may
move, also hold a slot each in a small copy of that table, so one pass of vector minima finds the best move.
A count past 127 misleads the choice of move, but not `conflicts`, which is kept apart and exactly.
"""

cimport cython
from libc.stdint cimport uint32_t
from libc.string cimport memcpy, memset

from swo.domains.coloring.graph.adjacency cimport bit_row, words_for
from swo.domains.coloring.graph.kernels cimport BAND, clear_bit, kernels, set_bit
from swo.domains.coloring.tuning cimport TENURE_SPREAD
from swo.rng cimport next_bits

cdef extern from *:
    const bint SWO_DEBUG  # from setup.py

cdef enum:
    BANNED = 128
    LEVEL = 64       # the key of a move that changes nothing
    IDLE = 255
    SPARE_SLOTS = 6  # idle slots left after a band is dropped, so that it is not soon needed again


cdef inline int32_t find_count(const uint8_t* column, int64_t colors, int64_t start, uint8_t count) noexcept nogil:
    """The first colour from `start` on, round the end, that has this count."""
    cdef const uint8_t* entry = column + start * BAND
    cdef const uint8_t* end = column + colors * BAND
    while entry < end and entry[0] != count:
        entry += BAND
    if entry == end:
        entry = column
        while entry[0] != count:
            entry += BAND
    return <size_t>(entry - column) // BAND


cdef inline void copy_counts(const uint8_t* source, int64_t stride, int64_t colors, uint8_t* column) noexcept nogil:
    cdef int64_t color
    for _ in range(colors >> 2):
        for color in range(4):
            column[color * BAND] = source[color * stride]
        source += 4 * stride
        column += 4 * BAND
    for color in range(colors & 3):
        column[color * BAND] = source[color * stride]


cdef void audit(Tabu tabu) noexcept nogil:
    """The debug build's test of every move: the conflicts that it left must be those that are counted afresh."""
    cdef int64_t ends = 0, words = tabu.graph.words
    cdef int32_t vertex
    for vertex in range(tabu.graph.size):
        ends += kernels.count_shared(bit_row(&tabu.graph, vertex), tabu.members + tabu.color[vertex] * words, words)
    if ends != 2 * tabu.conflicts:
        with gil:
            raise AssertionError(f"a move left {ends // 2} conflicts, but {tabu.conflicts} were counted")


@cython.final
cdef class Tabu(Arena):
    def __init__(self, int32_t capacity, int32_t most_colors):
        cdef int64_t words = words_for(capacity), slots = (capacity // BAND + 1) * BAND
        self.color = self.take_ints(capacity)
        self.best = self.take_ints(capacity)
        self.members = self.take_words(most_colors * words)
        self.clashes = self.take_ints(capacity)
        self.counts = self.take_bytes((most_colors + 1) * 64 * (words + 1))
        self.slots = Slots(
            counts=self.take_bytes(slots * most_colors),
            bias=self.take_bytes(slots),
            keys=self.take_bytes(slots),
            chunk=self.take_bytes(slots),
            offset=self.take_bytes(slots),
            bands=0,
            colors=0,
        )
        self.slot_of = self.take_ints(capacity)
        self.listed = self.take_ints(capacity)
        self.vertex_in = self.take_ints(slots)
        self.idle = self.take_ints(slots + 1)
        self.idle_place = self.take_ints(slots)

    cdef int64_t load(self, BitGraph graph, int32_t colors, const int32_t* color) noexcept nogil:
        cdef int32_t vertex, clashes
        cdef int64_t words = graph.words
        self.graph, self.colors = graph, colors
        self.stride = 64 * (words + 1)  # An odd number of cache lines.
        self.slots.bands, self.slots.colors = 0, colors
        self.moves = self.conflicts = self.clashing = self.idle_count = 0
        memcpy(self.color, color, graph.size * sizeof(int32_t))
        memset(self.members, 0, colors * words * sizeof(uint64_t))
        memset(self.counts, 0, colors * self.stride)
        memset(self.clashes, 0, graph.size * sizeof(int32_t))
        memset(self.slot_of, -1, graph.size * sizeof(int32_t))
        memset(self.first_ban, -1, sizeof(self.first_ban))
        for vertex in range(graph.size):
            set_bit(self.members + color[vertex] * words, vertex)
            # Taken from a spare colour past the last.
            kernels.recount(
                bit_row(&graph, vertex), words, self.counts + colors * self.stride,
                self.counts + color[vertex] * self.stride,
            )
            self.toggle(vertex, color[vertex])
        for vertex in range(graph.size):
            clashes = kernels.count_shared(bit_row(&graph, vertex), self.members + color[vertex] * words, words)
            self.conflicts += clashes
            if clashes:
                self.set_clashes(vertex, clashes)
        self.conflicts //= 2
        self.fewest = self.conflicts
        memcpy(self.best, color, graph.size * sizeof(int32_t))
        return graph.size * (30 + 6 * words)

    cdef int64_t run(self, int64_t last_move, int64_t work, Rng* rng) noexcept nogil:
        cdef int64_t done = 0
        cdef uint64_t bits
        cdef int32_t slot, ban, vertex, color, left, fewest, now, tenure
        cdef const uint8_t* column
        cdef bint was_best
        while self.conflicts and self.moves < last_move and done < work:
            done += 110 + 6 * self.graph.words + self.colors * (4 + self.slots.bands) // 2
            self.moves += 1
            now = self.moves & (WHEEL - 1)
            ban, self.first_ban[now] = self.first_ban[now], -1
            while ban >= 0:
                self.toggle(self.bans[ban].vertex, self.bans[ban].color)
                ban = self.bans[ban].next_ban

            bits = next_bits(rng)
            slot = kernels.best_slot(&self.slots, <uint32_t>bits)
            if slot < 0:
                continue
            vertex, column = self.vertex_in[slot], self.column(slot)
            fewest = self.slots.keys[slot] - self.slots.bias[slot]
            color = find_count(column, self.colors, ((bits >> 32 & 0xFFFF) * self.colors) >> 16, fewest)
            left = self.color[vertex]
            if color == left:
                continue
            was_best = self.conflicts == self.fewest
            self.move(vertex, color)
            if SWO_DEBUG and self.graph.words <= 2:
                audit(self)
            self.fewest = min(self.fewest, self.conflicts)
            if was_best and self.conflicts > self.fewest:  # Saved only on the way out, which is far rarer.
                memcpy(self.best, self.color, self.graph.size * sizeof(int32_t))
                self.best[vertex] = left

            # The colour that it left was marked as its own, and simply stays marked for a while.
            tenure = min(1 + <int32_t>((bits >> 48) * TENURE_SPREAD >> 16) + 3 * self.clashing // 5, WHEEL - 1)
            self.bans[now] = Ban(vertex, left, self.first_ban[(now + tenure) & (WHEEL - 1)])
            self.first_ban[(now + tenure) & (WHEEL - 1)] = now
            if self.idle_count >= BAND + SPARE_SLOTS:
                self.drop_band()
        if self.conflicts == self.fewest:
            memcpy(self.best, self.color, self.graph.size * sizeof(int32_t))
        return done

    cdef inline uint8_t* column(self, int32_t slot) noexcept nogil:
        return self.slots.counts + <uint32_t>slot // BAND * BAND * <size_t>self.colors + <uint32_t>slot % BAND

    cdef inline void toggle(self, int32_t vertex, int32_t color) noexcept nogil:
        self.counts[color * self.stride + vertex] ^= BANNED
        if self.slot_of[vertex] >= 0:
            self.column(self.slot_of[vertex])[color * BAND] ^= BANNED

    cdef inline void move(self, int32_t vertex, int32_t color) noexcept nogil:
        cdef const uint64_t* adjacent = bit_row(&self.graph, vertex)
        cdef int32_t clashes, left = self.color[vertex]
        cdef int64_t words = self.graph.words
        kernels.recount(adjacent, words, self.counts + left * self.stride, self.counts + color * self.stride)
        kernels.recount_slots(&self.slots, adjacent, words, left, color)
        self.toggle(vertex, color)
        self.color[vertex] = color
        clear_bit(self.members + left * words, vertex)
        set_bit(self.members + color * words, vertex)
        self.conflicts -= self.change_clashes(vertex, left, -1)
        clashes = self.change_clashes(vertex, color, 1)
        self.conflicts += clashes
        self.set_clashes(vertex, clashes)

    cdef inline int32_t change_clashes(self, int32_t vertex, int32_t color, int32_t change) noexcept nogil:
        """Changes the clashes of its neighbours in one colour, and returns how many they are."""
        cdef int32_t other, count = kernels.list_shared(
            bit_row(&self.graph, vertex), self.members + color * self.graph.words, self.graph.words, self.listed
        )
        for other in self.listed[:count]:
            self.set_clashes(other, self.clashes[other] + change)
        return count

    cdef inline void set_clashes(self, int32_t vertex, int32_t clashes) noexcept nogil:
        if not self.clashes[vertex]:
            self.clashing += 1
            self.occupy(vertex)
        cdef int32_t slot = self.slot_of[vertex]
        self.clashes[vertex] = clashes
        self.slots.bias[slot] = LEVEL - min(clashes, LEVEL) if clashes else IDLE
        # An idle slot stays up to date, and is often claimed back by its vertex before another needs it.
        self.idle[self.idle_count], self.idle_place[slot] = slot, self.idle_count
        self.idle_count += not clashes
        self.clashing -= not clashes

    cdef void occupy(self, int32_t vertex) noexcept nogil:
        cdef int32_t place, slot = self.slot_of[vertex]
        if slot < 0:
            if not self.idle_count:
                self.add_band()
            slot = self.idle[(self.moves & 15) * self.idle_count >> 4]
            if self.vertex_in[slot] >= 0:
                self.slot_of[self.vertex_in[slot]] = -1
            self.vertex_in[slot], self.slot_of[vertex] = vertex, slot
            self.slots.chunk[slot], self.slots.offset[slot] = vertex >> 7, vertex & 127
            copy_counts(self.counts + vertex, self.stride, self.colors, self.column(slot))
        self.idle_count -= 1
        place = self.idle_place[slot]
        self.idle[place] = self.idle[self.idle_count]
        self.idle_place[self.idle[place]] = place

    cdef void add_band(self) noexcept nogil:
        cdef int32_t slot
        for slot in range(self.slots.bands * BAND, (self.slots.bands + 1) * BAND):
            self.vertex_in[slot], self.slots.bias[slot], self.slots.chunk[slot] = -1, IDLE, 0
            self.idle[self.idle_count], self.idle_place[slot] = slot, self.idle_count
            self.idle_count += 1
        self.slots.bands += 1

    cdef void drop_band(self) noexcept nogil:
        cdef int32_t slot, vertex, kept = 0
        self.slots.bands -= 1
        for slot in self.idle[:self.idle_count]:
            self.idle[kept], self.idle_place[slot] = slot, kept
            kept += slot < self.slots.bands * BAND
        self.idle_count = kept
        for slot in range(self.slots.bands * BAND, (self.slots.bands + 1) * BAND):
            vertex = self.vertex_in[slot]
            if vertex >= 0:
                self.slot_of[vertex] = -1
                if self.clashes[vertex]:
                    self.occupy(vertex)
                    self.slots.bias[self.slot_of[vertex]] = self.slots.bias[slot]
