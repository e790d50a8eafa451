"""Annealing on the disjunctive graph, where the costs are those of ends alone. A move is then far cheaper to price."""

cimport cython
from libc.math cimport log

from swo.domains.scheduling.search.shops.graphs.graph cimport Operation
from swo.domains.scheduling.search.shops.graphs.pricing cimport price_of, pricing_of
from swo.domains.scheduling.search.shops.tuning cimport SWAP_HEAT
from swo.rng cimport below, uniform

from swo.domains.scheduling.prepare.shops.terms import Terms


@cython.final
cdef class Swaps(Arena):
    def __init__(self, Shop shop, arrays):
        self.shop, self.graph = shop, Graph(shop, False)
        self.terms, self.path = pricing_of(self, arrays.derived(Terms)), self.take_ints(shop.size)

    cdef void load(self, const Draft* draft) noexcept nogil:
        self.graph.load(draft.sequence, draft.way)
        self.cost = self.price()

    cdef void store(self, Draft* draft) noexcept nogil:
        cdef int32_t task
        for task in range(self.shop.size):
            draft.sequence[task], draft.way[task] = self.graph.order[task], self.graph.tasks[task].way

    cdef int64_t price(self) noexcept nogil:
        self.graph.work += 100 + 8 * self.terms.first_end[self.terms.count]
        return price_of(&self.terms, self.graph.tasks)

    cdef int32_t blamed_task(self, Rng* rng) noexcept nogil:
        """One that waited for its line or could take another, on the longest path to something that costs."""
        cdef const Operation* tasks = self.graph.tasks
        cdef int32_t task = self.terms.culprits[below(rng, self.terms.culprit_count)], count = 0
        cdef bint has_waited
        while task != self.shop.size:
            has_waited = tasks[task].end - tasks[task].duration > tasks[task].ready
            self.path[count] = task
            count += has_waited or self.shop.first_way[task + 1] - self.shop.first_way[task] > 1
            task = tasks[task].before if has_waited else self.graph.awaited(task)
        return self.path[below(rng, count)] if count else below(rng, self.shop.size)

    cdef void step(self, double heat, Rng* rng) noexcept nogil:
        cdef const Operation* tasks = self.graph.tasks
        cdef int32_t before, after, none = self.shop.size, task = self.blamed_task(rng), way = tasks[task].way
        cdef int32_t first = self.shop.first_way[task], count = self.shop.first_way[task + 1] - first
        self.graph.work += 200
        if count > 1 and below(rng, 2):
            way = first + (way - first + 1 + below(rng, count - 1)) % count
            before, after = none, self.graph.first_on[self.shop.way_line[way]]
            while after != none and (tasks[after].end <= tasks[task].ready or below(rng, 2)):
                before, after = after, tasks[after].after
        elif tasks[task].before == none:
            return
        else:
            before, after = tasks[tasks[task].before].before, tasks[task].before
        cdef Operation old = tasks[task]
        if not self.graph.move(task, way, before, after):
            return
        cdef int64_t cost = self.price()
        if cost > self.cost:
            self.usual_rise += (cost - self.cost - self.usual_rise) / 100 if self.usual_rise else cost - self.cost
            if cost - self.cost > -SWAP_HEAT * heat * self.usual_rise * log(1 - uniform(rng)):
                self.graph.move(task, old.way, old.before, old.after)
                cost = self.price()
        self.cost = cost
