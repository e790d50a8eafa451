"""Edge weighting, after the breakout method (Morris, 1993).

An edge that is too short costs its weight times a sum: a fixed part, and a part that grows with the shortfall. A step
makes the best move of an end of such an edge. Where none gains, the edges' weights rise, and they fall back later.
The table's 16 bits let the compiler use vectors. A cost that overflows them misleads the choice of a move, but not the
list of broken edges, which is kept apart and exactly.
"""

cimport cython
from libc.stdint cimport INT16_MAX, INT16_MIN, INT32_MAX, INT64_MAX
from libc.stdlib cimport abs
from libc.string cimport memcpy, memset

from swo.domains.coloring.tuning cimport (
    BREAK_COST, EDGES_WEIGHED, FIRST_EDGE_WEIGHT, MOST_SHORTFALL_COST, MOST_TABLE, RAISES_KEPT, SIDEWAYS_SHARE,
)
from swo.rng cimport below, uniform

import numpy as np

cdef extern from "lanes.h" nogil:
    enum:
        LANES
    void add_scaled(int16_t* row, const int16_t* profile, int length, int16_t weight)
    int16_t least_unbarred(const int16_t* row, const int16_t* bars, const int16_t* more_bars, int length)
    bint any_costs(const int16_t* row, int16_t cost)


def _profile(gap, widest):
    shortfall = gap - np.abs(np.arange(1 - gap, gap))
    costs = BREAK_COST + np.ceil(shortfall * min(1, MOST_SHORTFALL_COST / widest))
    return np.append(costs, np.zeros(LANES - len(costs) % LANES))


@cython.final
cdef class GapSearch(Arena):
    def __init__(self, spectrum):
        arcs = spectrum.arcs
        gaps, kinds = np.unique((arcs.gaps - 1) // spectrum.unit + 1, return_inverse=True)
        self.size, self.edge_count, self.widest = spectrum.graph.size, len(kinds), gaps.max(initial=1)
        if 2 * gaps.sum(dtype=np.int64) > MOST_TABLE or 2LL * self.widest * self.size > MOST_TABLE:
            return
        profiles = [np.empty(0), *[_profile(gap, self.widest) for gap in gaps.tolist()]]
        self.profiles = <int16_t*>self.borrow(np.concatenate(profiles), "int16")
        edges = np.zeros((self.edge_count, sizeof(Edge) // sizeof(int32_t)), np.int32)
        edges[:, :2], edges[:, 2], edges[:, 5] = arcs.ends, gaps[kinds], np.cumsum(list(map(len, profiles)))[kinds]
        self.edges = <Edge*>self.borrow(edges, "int32")
        self.arcs = <Arc*>self.borrow(np.column_stack((arcs.others, arcs.edges)), "int32")
        self.starts = <const int64_t*>self.borrow(arcs.starts, "int64")
        self.list_starts = <const int64_t*>self.borrow(spectrum.starts, "int64")
        self.listed = <const int32_t*>self.borrow(spectrum.colors, "int32")
        is_listed = np.diff(spectrum.starts) > 0
        self.bar_of = <int32_t*>self.borrow(np.cumsum(is_listed) * is_listed, "int32")
        longest = min(spectrum.enough // spectrum.unit + 2 * self.widest + 4 * LANES, MOST_TABLE // max(self.size, 1))
        self.room = longest * self.size
        self.table = <int16_t*>self.take(self.room, sizeof(int16_t))
        self.bars = <int16_t*>self.take(longest * (1 + int(is_listed.sum())), sizeof(int16_t))
        self.lone_bar = <int16_t*>self.take(2 * longest, sizeof(int16_t))
        self.ties = self.take_ints(longest)
        self.color = self.take_ints(self.size)
        self.best = self.take_ints(self.size)
        self.broken = self.take_ints(self.edge_count)
        self.weighed = self.take_longs(self.size)
        self.raised = self.take_ints(RAISES_KEPT)

    cdef bint aim(self, int32_t span) noexcept nogil:
        cdef int64_t stride = (span + 2LL * self.widest + 2 * LANES) // LANES * LANES
        cdef int16_t* bar
        cdef int32_t vertex, color
        if stride * self.size > self.room or span < 1:
            return False
        self.span, self.stride = span, stride
        for color in range(stride):
            self.bars[color] = INT16_MIN if color < span else INT16_MAX
        for color in range(span + stride):
            self.lone_bar[color] = INT16_MAX if color == span else INT16_MIN
        for vertex in range(self.size):
            if self.bar_of[vertex]:
                bar = self.bars + self.bar_of[vertex] * stride
                for color in range(stride):
                    bar[color] = INT16_MAX
                for color in self.listed[self.list_starts[vertex]:self.list_starts[vertex + 1]]:
                    bar[min(color, span)] = INT16_MIN if color < span else INT16_MAX
                if self.listed[self.list_starts[vertex]] >= span:
                    return False
        return True

    cdef void load(self, Rng* rng) noexcept nogil:
        cdef const int32_t* choices
        cdef Edge* edge
        cdef int32_t vertex, number, color, count
        for vertex in range(self.size):
            color = min(self.color[vertex], self.span - 1) if self.color[vertex] >= 0 else below(rng, self.span)
            if self.bars[self.bar_of[vertex] * self.stride + color] == INT16_MAX:
                choices = self.listed + self.list_starts[vertex]
                count = self.list_starts[vertex + 1] - self.list_starts[vertex]
                while choices[count - 1] >= self.span:
                    count -= 1
                color = choices[below(rng, count)]
            self.color[vertex], self.weighed[vertex] = color, 0
        memset(self.table, 0, self.stride * self.size * sizeof(int16_t))
        self.broken_count = self.steps = self.raise_count = 0
        self.best_cost = INT64_MAX
        for number in range(self.edge_count):
            edge = self.edges + number
            edge.weight, edge.place = 0, -1
            self.reweigh(number, FIRST_EDGE_WEIGHT)
            if abs(self.color[edge.ends[0]] - self.color[edge.ends[1]]) < edge.gap:
                self.toggle(number)
        self.work += self.size * (20 + self.stride // 8)

    cdef void run(self, int64_t last_step, int64_t most_work, Rng* rng) noexcept nogil:
        while self.broken_count and self.steps < last_step and self.work < most_work:
            self.step(rng)
            # The first steps are left out, or a child would often be its parent again.
            if self.steps == last_step or (8 * self.steps > last_step and self.broken_count <= EDGES_WEIGHED):
                self.note()

    cdef inline int16_t* row(self, int32_t vertex) noexcept nogil:
        return self.table + vertex * self.stride + self.widest

    cdef inline void charge(self, int32_t vertex, const Edge* edge, int32_t color, int16_t weight) noexcept nogil:
        """For an edge whose other end has this colour."""
        add_scaled(self.row(vertex) + color - edge.gap + 1, self.profiles + edge.profile, 2 * edge.gap - 1, weight)

    cdef inline void reweigh(self, int32_t number, int32_t change) noexcept nogil:
        cdef Edge* edge = self.edges + number
        edge.weight += change
        self.charge(edge.ends[0], edge, self.color[edge.ends[1]], change)
        self.charge(edge.ends[1], edge, self.color[edge.ends[0]], change)
        self.work += 16 + edge.gap

    cdef inline void toggle(self, int32_t number) noexcept nogil:
        """Adds an edge to the broken ones, or takes it out."""
        cdef Edge* edge = self.edges + number
        if edge.place < 0:
            self.broken[self.broken_count], edge.place = number, self.broken_count
            self.broken_count += 1
        else:
            self.broken_count -= 1
            self.broken[edge.place] = self.broken[self.broken_count]
            self.edges[self.broken[edge.place]].place = edge.place
            edge.place = -1

    cdef inline int16_t cheapest(self, int32_t vertex) noexcept nogil:
        """The cost of the best of its other colours, or INT16_MAX if it has none."""
        cdef const int16_t* bars = self.bars + self.bar_of[vertex] * self.stride
        self.work += 20 + self.span // 4
        return least_unbarred(self.row(vertex), bars, self.lone_bar + self.span - self.color[vertex], self.span)

    cdef inline void move(self, int32_t vertex, int16_t cost, Rng* rng) noexcept nogil:
        cdef const int16_t* costs = self.row(vertex)
        cdef const int16_t* bars = self.bars + self.bar_of[vertex] * self.stride
        cdef const Arc* arcs = self.arcs + self.starts[vertex]
        cdef const Edge* edge
        cdef int32_t color, place, count = 0, left = self.color[vertex]
        for place in range((self.span + LANES - 1) // LANES):
            if any_costs(costs + place * LANES, cost):
                for color in range(place * LANES, (place + 1) * LANES):
                    self.ties[count] = color
                    count += (costs[color] == cost) & (bars[color] != INT16_MAX) & (color != left)
        color = self.color[vertex] = self.ties[below(rng, count)]
        count = self.starts[vertex + 1] - self.starts[vertex]
        for place in range(count):
            edge = self.edges + arcs[place].edge
            self.charge(arcs[place].other, edge, left, -edge.weight)
            self.work += 12 + edge.gap
        for place in range(count):  # Apart, since a read that overlaps a recent write must wait for it.
            edge = self.edges + arcs[place].edge
            self.charge(arcs[place].other, edge, color, edge.weight)
            if (abs(color - self.color[arcs[place].other]) < edge.gap) != (edge.place >= 0):
                self.toggle(arcs[place].edge)
        self.work += self.span // 2

    cdef inline void step(self, Rng* rng) noexcept nogil:
        cdef int32_t place = below(rng, self.broken_count), chosen = -1, least = INT32_MAX, ties = 0
        cdef int32_t vertex, change, slot
        cdef int16_t cost, chosen_cost = 0
        self.steps += 1
        self.work += 40
        for _ in range(min(self.broken_count, EDGES_WEIGHED)):
            place = place + 1 if place + 1 < self.broken_count else 0
            for vertex in self.edges[self.broken[place]].ends:
                if self.weighed[vertex] == self.steps:
                    continue
                self.weighed[vertex], cost = self.steps, self.cheapest(vertex)
                change = cost - self.row(vertex)[self.color[vertex]]
                if cost < INT16_MAX and change <= least:
                    ties = ties + 1 if change == least else 1
                    if ties == 1 or not below(rng, ties):
                        chosen, chosen_cost, least = vertex, cost, change
        if least < 0 or (least == 0 and uniform(rng) < SIDEWAYS_SHARE):
            self.move(chosen, chosen_cost, rng)
        for _ in range(min(self.broken_count, EDGES_WEIGHED) if least >= 0 else 0):
            place = place - 1 if 0 < place <= self.broken_count else self.broken_count - 1
            slot = self.raise_count % RAISES_KEPT
            if self.raise_count >= RAISES_KEPT:
                self.reweigh(self.raised[slot], -1)
            self.raised[slot] = self.broken[place]
            self.raise_count += 1
            self.reweigh(self.broken[place], 1)

    cdef inline void note(self) noexcept nogil:
        cdef const Edge* edge
        cdef int64_t cost = 0
        cdef int32_t number
        for number in self.broken[:self.broken_count]:
            edge = self.edges + number
            cost += 1 + edge.gap - abs(self.color[edge.ends[0]] - self.color[edge.ends[1]])
        if cost < self.best_cost:
            self.best_cost = cost
            memcpy(self.best, self.color, self.size * sizeof(int32_t))
            self.work += self.size // 8
