"""The base of the scheduling methods, as the engine sees them."""

from libc.math cimport cbrt
from libc.string cimport memcpy

from swo.arena cimport Arena, copy_out
from swo.domains.scheduling.search.lines.inserter cimport HURRIED
from swo.domains.scheduling.search.lines.sequence cimport splice
from swo.domains.scheduling.search.lines.tuning cimport (
    LEAST_TASKS_FOR_A_SHORT_REACH, LONG_REACH, SHORT_REACH, STEPS_OVER_BREAKS,
)


cdef class LineScheduler(CompiledDomain):
    def __init__(self, preparation):
        self.plant = preparation.plant
        self.size = self.plant.task_count
        self.lower_bound = preparation.least.total
        self.infeasible = preparation.infeasibility is not None
        self.schedule = WorkingSchedule(self.plant)
        self.inserter = Inserter(self.schedule, "slack" in preparation.ingredients, "prefix" in preparation.ingredients)
        self.analyzer = Analyzer(self.plant, preparation.least)
        if "sacrifices" in preparation.ingredients:
            self.sacrifices = Sacrifices(self.schedule, "stretches" in preparation.ingredients)
        self.ranker = Ranker(self.size)
        self.latest = Snapshot(self.plant)
        self.rows = <Placement*>self.take(self.size, sizeof(Placement))
        self.kept = <Placement*>self.take(self.size, sizeof(Placement))
        self.cost_unit = preparation.arrays.cost

    def kept_solution(self):
        return copy_out(self.kept, 4 * self.size, "int64").reshape(-1, 4)

    def objective_of(self, cost):
        return self.cost_unit.amount(cost)

    def cost_of(self, objective):
        return self.cost_unit.count(objective)

    cdef void order_by_due_date(self, int32_t* order) noexcept nogil:
        cdef int32_t task
        for task in range(self.size):
            order[task], self.ranker.key[task] = task, -self.plant.jobs[task].earliest
        self.ranker.sort(order, self.size)  # Ties fall to the earlier release.
        for task in range(self.size):
            self.ranker.key[task] = -min(self.plant.jobs[task].due, self.plant.jobs[task].deadline)
        self.ranker.sort(order, self.size)

    cdef bint build_quickly(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t reach = LONG_REACH if self.size < LEAST_TASKS_FOR_A_SHORT_REACH else SHORT_REACH
        if self.plant.has_breaks:
            reach = <int32_t>max(HURRIED + 1, min(reach, cbrt(STEPS_OVER_BREAKS / (self.size + 1))))
        return self.inserter.build(order, reach, False, rng, budget)

    cdef void load(self, object sequences) except *:
        cdef Arena scratch = Arena()
        cdef int32_t number
        self.schedule.clear()
        for number, tasks in enumerate(sequences):
            splice(self.schedule.lines + number, 1, 0, <int32_t*>scratch.borrow(tasks, "int32"), len(tasks))

    cdef Score score_schedule(self) noexcept nogil:
        self.latest.save(self.schedule)
        return self.latest.score(self.rows)

    cdef void analyze(self, double* blame, Budget budget) noexcept nogil:
        self.analyzer.blame_all(self.schedule, blame)
        budget.work += 20 * self.size
        if self.sacrifices is not None:
            budget.work += self.sacrifices.pardon(blame)

    cdef void keep(self) noexcept nogil:
        memcpy(self.kept, self.rows, self.size * sizeof(Placement))

    cdef Score adopt(self, object solution) except *:
        """`solution` is each line's tasks in order, the tasks that still need a place, and the run's budget."""
        cdef Rng rng = Rng(0)
        cdef Arena scratch = Arena()
        sequences, unplaced, budget = solution
        self.load(sequences)
        self.inserter.complete(<int32_t*>scratch.borrow(unplaced, "int32"), len(unplaced), &rng, budget)
        return self.score_schedule()
