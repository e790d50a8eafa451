"""What the local searches on a shop's graph have in common."""

from libc.string cimport memcpy

from swo.domains.scheduling.search.shops.tuning cimport TENURE


cdef class LocalSearch(Arena):
    def __init__(self, Graph graph):
        self.graph = graph
        self.best_order, self.best_ways = self.take_ints(graph.size), self.take_ints(graph.size)

    cdef int64_t load(self, const int32_t* order, const int32_t* ways) noexcept nogil:
        self.graph.load(order, ways)
        return self.graph.shop.makespan_rate * self.graph.makespan

    cdef void start(self, const int32_t* order, const int32_t* ways) noexcept nogil:
        self.now += 4 * (self.graph.size + TENURE)  # Every ban runs out.
        self.remember(self.load(order, ways))

    cdef bint step(self, Rng* rng) noexcept nogil:
        return False

    cdef void remember(self, int64_t cost) noexcept nogil:
        cdef int32_t task, low = self.graph.low, high = self.graph.high
        self.least, self.best_at = cost, self.now
        memcpy(self.best_order + low, self.graph.order + low, (high - low) * sizeof(int32_t))
        for task in self.graph.order[low:high]:
            self.best_ways[task] = self.graph.tasks[task].way
        self.graph.work += 2 * (high - low)


cdef class TabuSearch(LocalSearch):
    def __init__(self, Graph graph):
        super().__init__(graph)
        self.arc_ban, self.way_ban = self.take_longs(1 << ARC_BITS), self.take_longs(graph.shop.first_way[graph.size])
