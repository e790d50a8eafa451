"""Tabu search where many ends have a price, such as a job shop with due dates.

Each task has a tail for each term of the cost, as in Mati, Dauzère-Pérès and Lahlou (2011). A move changes the longest
path to one costly end, drawn at random: it swaps two neighbours there, or takes a task to another line. Moves are
compared by what the tails say that all terms would come to. Those are floats, four at a time; the cost itself is exact.
"""

cimport cython
from libc.math cimport INFINITY, sqrt
from libc.stdint cimport int32_t, int64_t, uint8_t
from libc.string cimport memcpy

from swo.arena cimport Arena
from swo.domains.scheduling.search.shops.graphs.graph cimport Graph, Operation
from swo.domains.scheduling.search.shops.graphs.local cimport TabuSearch, arc
from swo.domains.scheduling.search.shops.graphs.pricing cimport Pricing, price_of, pricing_of
from swo.domains.scheduling.search.shops.graphs.quads cimport (
    Quad, added, quad_if_below, quad_max, quad_of, quad_product, quad_sum, quad_total,
)
from swo.domains.scheduling.search.shops.shop cimport Link, Shop
from swo.domains.scheduling.search.shops.tuning cimport LATE_PATIENCE, LATE_TENURE
from swo.rng cimport Rng, below

import numpy as np

from swo.domains.scheduling.prepare.shops.terms import Terms

# The lengths of the paths that lead on from a moment, by term.
ctypedef struct Paths:
    float since
    const Quad* tails

ctypedef struct Change:
    float estimate
    int32_t task
    int32_t way
    int32_t before
    int32_t after


@cython.final
cdef class LatenessTabu(TabuSearch):
    cdef Pricing terms
    cdef int32_t quads               # in a row, which has an entry for each term
    cdef const Quad* slopes
    cdef Quad* tails                 # by task: from its start to each term's end, less the threshold
    cdef Quad* own                   # the same from its end, for the terms that it ends
    cdef Quad** rest                 # and through its links too. Most rows are shared with one of the others
    cdef uint8_t* is_merged          # whether a task's is not
    cdef Quad* excess                # of each term now
    cdef Quad* nearly                # a little less, since floats round
    cdef Change chosen
    cdef Change fallback

    def __init__(self, Shop shop, arrays):
        cdef int32_t task
        super().__init__(Graph(shop, False))
        terms = arrays.derived(Terms)
        self.terms, self.quads = pricing_of(self, terms), (len(terms.rate) + 3) // 4
        slopes = terms.rate + terms.fee / (1 + arrays.option_duration.mean())
        self.slopes = self.aligned(np.append(slopes / slopes.max(), [0] * 3))
        own = np.full((shop.size + 1, 4 * self.quads), -np.inf, np.float32)
        own[terms.ends, terms.term_of_end] = -terms.threshold[terms.term_of_end]
        self.own, self.tails = self.aligned(own), self.aligned(own)
        self.excess, self.nearly = self.aligned(np.zeros(4 * self.quads)), self.aligned(np.zeros(4 * self.quads))
        self.is_merged = self.take_bytes(shop.size)
        self.rest = <Quad**>self.take(shop.size, sizeof(Quad*))
        cdef Quad* spare = <Quad*>self.take(shop.size * self.quads, sizeof(Quad))
        cdef const Link* link
        for task, is_an_end in enumerate(np.isin(np.arange(shop.size), terms.ends).tolist()):
            link = shop.links_out + shop.first_out[task]
            if shop.first_out[task] == shop.first_out[task + 1]:
                self.rest[task] = self.own + task * self.quads
            elif shop.first_out[task] + 1 == shop.first_out[task + 1] and not link.lag and not is_an_end:
                self.rest[task] = self.tails + link.after * self.quads
            else:
                self.rest[task], self.is_merged[task] = spare + task * self.quads, True

    cdef Quad* aligned(self, object floats) except NULL:
        cdef Arena scratch = Arena()
        return <Quad*>memcpy(self.take(floats.size, 4), scratch.borrow(floats, "float32"), 4 * <size_t>floats.size)

    cdef int64_t load(self, const int32_t* order, const int32_t* ways) noexcept nogil:
        self.graph.load(order, ways)
        return self.price()

    cdef void start(self, const int32_t* order, const int32_t* ways) noexcept nogil:
        TabuSearch.start(self, order, ways)
        self.update_tails()

    cdef bint step(self, Rng* rng) noexcept nogil:
        cdef const Operation* tasks = self.graph.tasks
        cdef const int32_t* first_way = self.graph.shop.first_way
        cdef int32_t task, none = self.graph.size
        cdef bint has_waited
        if not self.terms.culprit_count:
            return False
        self.now += 1
        self.chosen.estimate, self.fallback.task = INFINITY, none
        task = self.terms.culprits[below(rng, self.terms.culprit_count)]
        while task != none:
            has_waited = tasks[task].end - tasks[task].duration > tasks[task].ready
            if first_way[task + 1] - first_way[task] > 1:
                self.weigh_ways(task, rng)
            if has_waited:
                self.weigh_swap(tasks[task].before, task, rng)
            task = tasks[task].before if has_waited else self.graph.awaited(task)
            self.graph.work += 8
        if self.chosen.estimate < INFINITY:
            self.make(self.chosen, rng)
        elif self.fallback.task != none:
            self.make(self.fallback, rng)
        cdef double rarity = min(10, (self.terms.count + 1.0) / (self.terms.culprit_count + 1))
        return self.now - self.best_at < LATE_PATIENCE * rarity * sqrt(rarity)

    cdef void make(self, Change change, Rng* rng) noexcept nogil:
        cdef int32_t way = self.graph.tasks[change.task].way
        cdef int64_t cost, until = self.now + LATE_TENURE + below(rng, LATE_TENURE)
        cdef bint is_made = self.graph.move(change.task, change.way, change.before, change.after)
        if way != change.way:
            self.way_ban[way if is_made else change.way] = until
        else:
            self.arc_ban[arc(change.after, change.task) if is_made else arc(change.task, change.after)] = until
        self.update_tails()
        cost = self.price()
        if cost < self.least:
            self.remember(cost)

    cdef inline void weigh_swap(self, int32_t first, int32_t second, Rng* rng) noexcept nogil:
        cdef const Operation* tasks = self.graph.tasks
        cdef Change change = Change(0, second, tasks[second].way, tasks[first].before, first)
        if tasks[first].following == second:
            return
        if self.arc_ban[arc(second, first)] > self.now:
            self.fallback = change if self.fallback.task == self.graph.size or below(rng, 2) else self.fallback
            return
        cdef int64_t middle = max(tasks[change.before].end, tasks[second].ready) + tasks[second].duration
        cdef int64_t end = max(middle, tasks[first].ready) + tasks[first].duration
        change.estimate = self.estimate(
            self.through(first, tasks[first].end - tasks[first].duration),
            Paths(middle, self.rest[second]), Paths(end, self.rest[first]), self.through(tasks[second].after, end),
        )
        self.offer(change, rng)

    cdef void weigh_ways(self, int32_t task, Rng* rng) noexcept nogil:
        """On each other line, the first two places after all that end before it is ready."""
        cdef const Operation* tasks = self.graph.tasks
        cdef const Operation* moved = tasks + task
        cdef int32_t way, before, after, none = self.graph.size
        cdef int64_t end
        cdef Paths old = self.through(task, moved.end - moved.duration)
        cdef Paths closed_up = self.through(moved.after, max(tasks[moved.before].end, tasks[moved.after].ready))
        for way in range(self.graph.shop.first_way[task], self.graph.shop.first_way[task + 1]):
            if way == moved.way or self.way_ban[way] > self.now:
                continue
            before, after = none, self.graph.first_on[self.graph.shop.way_line[way]]
            while after != none and tasks[after].end <= moved.ready:
                before, after, self.graph.work = after, tasks[after].after, self.graph.work + 3
            for _ in range(2):
                end = max(moved.ready, tasks[before].end) + self.graph.shop.way_duration[way]
                self.offer(
                    Change(
                        self.estimate(old, closed_up, Paths(end, self.rest[task]), self.through(after, end)),
                        task, way, before, after,
                    ),
                    rng,
                )
                if after == none:
                    break
                before, after = after, tasks[after].after

    cdef inline void offer(self, Change change, Rng* rng) noexcept nogil:
        if change.estimate < self.chosen.estimate or (change.estimate == self.chosen.estimate and below(rng, 2)):
            self.chosen = change

    cdef inline Paths through(self, int32_t task, int64_t start) noexcept nogil:
        return Paths(start, self.tails + task * self.quads)

    cdef inline float estimate(self, Paths old, Paths one, Paths two, Paths three) noexcept nogil:
        """A term whose longest path is none of the old ones cannot fall."""
        cdef Quad new, kept, sums = quad_of(0)
        cdef int32_t quad
        for quad in range(self.quads):
            new = quad_max(added(one.tails[quad], one.since), added(two.tails[quad], two.since))
            new = quad_max(new, added(three.tails[quad], three.since))
            kept = quad_if_below(added(old.tails[quad], old.since), self.nearly[quad], self.excess[quad])
            sums = quad_sum(sums, quad_product(quad_max(new, kept), self.slopes[quad]))
        self.graph.work += 15 + 4 * self.quads
        return quad_total(sums)

    cdef void update_tails(self) noexcept nogil:
        cdef const Operation* tasks = self.graph.tasks
        cdef const Quad* rest
        cdef const Quad* after
        cdef Quad* tails
        cdef int32_t place, task, quad, quads = self.quads
        cdef float duration
        for place in range(self.graph.last_changed, -1, -1):
            task = self.graph.order[place]
            if self.is_merged[task]:
                self.merge_links(task)
            rest, after, tails = self.rest[task], self.tails + tasks[task].after * quads, self.tails + task * quads
            duration = tasks[task].duration
            for quad in range(quads):
                tails[quad] = added(quad_max(rest[quad], after[quad]), duration)
        self.graph.work += <int64_t>self.graph.last_changed * (3 + quads)

    cdef void merge_links(self, int32_t task) noexcept nogil:
        cdef Quad* rest = self.rest[task]
        cdef const Link* link
        cdef int32_t index, quad
        memcpy(rest, self.own + task * self.quads, self.quads * sizeof(Quad))
        for index in range(self.graph.shop.first_out[task], self.graph.shop.first_out[task + 1]):
            link = self.graph.shop.links_out + index
            for quad in range(self.quads):
                rest[quad] = quad_max(rest[quad], added(self.tails[link.after * self.quads + quad], link.lag))
            self.graph.work += 5 + self.quads

    cdef int64_t price(self) noexcept nogil:
        cdef int64_t cost = price_of(&self.terms, self.graph.tasks)
        cdef float rounding = 1e-6 * self.graph.makespan
        cdef int32_t term
        for term in range(self.terms.count):
            (<float*>self.excess)[term] = self.terms.excess[term]
            (<float*>self.nearly)[term] = self.terms.excess[term] - rounding
        self.graph.work += 50 + 5 * self.terms.first_end[self.terms.count]
        return cost
