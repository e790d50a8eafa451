"""The plain cycle for projects, and Doubleback Optimization (Crawford, 1996) as an instance of it."""

from libc.string cimport memcpy

from swo.arena cimport Arena, copy_out
from swo.budget cimport Budget
from swo.core cimport Score, no_solution
from swo.domains.scheduling.search.serial.analyzer cimport blame_lateness
from swo.domains.scheduling.search.serial.network cimport FORWARD
from swo.rng cimport uniform
from swo.domains.scheduling.search.serial.tuning cimport RESTART_NOISE


cdef class ProjectDomain(CompiledDomain):
    """The plain cycle, which the other methods build on."""

    def __init__(self, Network network, arrays, bounds):
        self.network, self.size, self.cost_unit = network, network.size, arrays.cost
        self.lower_bound, self.infeasible = bounds.cost, bounds.infeasibility is not None
        self.full = None if network.is_plain else FullScheme(network)
        self.scheme = SerialScheme(network) if network.is_plain else self.full
        self.ranker = Ranker(self.size)
        self.sequence = self.take_ints(self.size)
        self.latest = self.scheme.new_timing()
        self.kept = self.scheme.new_timing()
        self.first_ways = self.take_ints(self.size)

    def kept_solution(self):
        """Each task's end and way."""
        return copy_out(self.kept.end, self.size, "int64"), copy_out(self.kept.way, self.size, "int32")

    def objective_of(self, cost):
        return self.cost_unit.amount(cost)

    def cost_of(self, objective):
        return self.cost_unit.count(objective)

    cdef void first_order(self, int32_t* order, Rng* rng) noexcept nogil:
        if self.has_hint:
            memcpy(order, self.sequence, self.size * sizeof(int32_t))
        else:
            self.draw_order(FORWARD, RESTART_NOISE if self.has_started else 0, order, rng)
            self.draw_ways(self.first_ways, rng)
        self.has_started, self.has_hint = True, False

    cdef void draw_ways(self, int32_t* ways, Rng* rng) noexcept nogil:
        cdef int32_t task, way
        memcpy(ways, self.network.first_way, self.size * sizeof(int32_t))
        for task in self.network.choosers[:self.network.chooser_count]:
            for way in range(ways[task] + 1, self.network.first_way[task + 1]):
                if self.network.ways[way].duration < self.network.ways[ways[task]].duration:
                    ways[task] = way
        if self.network.chooser_count:
            self.full.ledger.load(ways)
            self.full.ledger.repair(ways, -1, rng)

    cdef void draw_order(self, int32_t direction, double noise, int32_t* order, Rng* rng) noexcept nogil:
        cdef int32_t task
        for task in range(self.size):
            order[task], self.ranker.key[task] = task, self.network.urgency[direction][task] + noise * uniform(rng)
        self.ranker.sort(order, self.size)

    cdef Score construct(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil:
        self.scheme.line_up(FORWARD, order, self.sequence)
        budget.work += 30 * self.size
        if self.network.chooser_count:
            memcpy(self.latest.way, self.first_ways, self.size * sizeof(int32_t))
            self.full.is_hasty = True
        if not self.scheme.build(FORWARD, self.sequence, &self.latest, budget):
            return no_solution()
        return self.latest.score

    cdef void analyze(self, double* blame, Budget budget) noexcept nogil:
        blame_lateness(self.network, &self.latest, blame)
        budget.work += 20 * self.size

    cdef void keep(self) noexcept nogil:
        self.copy(&self.latest, &self.kept)

    cdef void copy(self, const Timing* source, Timing* target) noexcept nogil:
        memcpy(target.end, source.end, self.size * sizeof(int64_t))
        memcpy(target.way, source.way, self.size * sizeof(int32_t))
        target.makespan, target.score = source.makespan, source.score

    cdef Score adopt(self, object solution) except *:
        """`solution` is the tasks in order of their starts, and their ways. If those are valid, none moves later."""
        cdef Arena scratch = Arena()
        cdef Budget unlimited = Budget()
        cdef size_t size = self.size * sizeof(int32_t)
        memcpy(self.sequence, scratch.borrow(solution[0], "int32"), size)
        memcpy(self.first_ways, scratch.borrow(solution[1], "int32"), size)
        memcpy(self.latest.way, self.first_ways, size)
        if self.network.has_loose_links:
            self.full.most_passes += self.size
            self.scheme.build(FORWARD, self.sequence, &self.latest, unlimited)
            self.full.most_passes -= self.size
        else:
            self.scheme.line_up(FORWARD, <int32_t*>scratch.borrow(solution[0], "int32"), self.sequence)
            self.scheme.build(FORWARD, self.sequence, &self.latest, unlimited)
        if unlimited.stop == "interrupted":
            raise KeyboardInterrupt
        self.has_hint = True
        return self.latest.score


cdef class DoublebackDomain(ProjectDomain):
    """Its analysis is the right shift: the further left a task stays, the more blame it takes."""

    cdef Timing shifted

    def __init__(self, network, arrays, bounds):
        super().__init__(network, arrays, bounds)
        self.shifted = self.scheme.new_timing()

    cdef void analyze(self, double* blame, Budget budget) noexcept nogil:
        cdef int32_t place
        if self.scheme.shift_right(&self.latest, &self.shifted, budget):
            for place in range(self.size):
                blame[self.shifted.turned[place]] = self.size - place
