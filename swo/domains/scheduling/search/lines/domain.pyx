"""The base of the scheduling methods, as the engine sees them."""

from libc.math cimport INFINITY, cbrt
from libc.string cimport memcpy

from swo.arena cimport Arena, copy_out
from swo.core cimport better, no_solution
from swo.domains.scheduling.search.lines.inserter cimport HURRIED
from swo.domains.scheduling.search.lines.sequence cimport splice
from swo.domains.scheduling.search.lines.tuning cimport (
    LEAST_TASKS_FOR_A_SHORT_REACH, LONG_REACH, SEARCH_BEFORE_THE_BOUND, SHORT_REACH, STEPS_OVER_BREAKS,
)

from swo.domains.scheduling.search.lines.proving.proofs import FEW_TASKS, prove

cdef int32_t MOST_TASKS_TO_ENUMERATE = FEW_TASKS  # for use without the GIL
cdef double ENDLESS_RUN = 2e10  # A longer one spends no more on proofs, and waits no longer.


cdef class PlantDomain(CompiledDomain):
    def __init__(self, preparation):
        self.preparation, self.plant = preparation, preparation.plant
        self.size, self.best = self.plant.task_count, no_solution()
        self.lower_bound = preparation.least.total
        self.infeasible = preparation.infeasibility is not None
        self.takes_solutions = preparation.searches_locally
        self.ranker = Ranker(self.size)
        self.rows = <Placement*>self.take(self.size, sizeof(Placement))
        self.kept = <Placement*>self.take(self.size, sizeof(Placement))

    def kept_solution(self):
        return copy_out(self.kept, 4 * self.size, "int64").reshape(-1, 4)

    def objective_of(self, cost):
        return self.preparation.arrays.cost.amount(cost)

    def cost_of(self, objective):
        return self.preparation.arrays.cost.count(objective)

    def conclude(self, Budget budget):
        if not self.has_tried_proofs:
            self.raise_bound(INFINITY if self.size <= MOST_TASKS_TO_ENUMERATE else budget.work, budget.encore())

    cdef void order_by_due_date(self, int32_t* order) noexcept nogil:
        cdef int32_t task
        for task in range(self.size):
            order[task], self.ranker.key[task] = task, -self.plant.jobs[task].earliest
        self.ranker.sort(order, self.size)  # Ties fall to the earlier release.
        for task in range(self.size):
            self.ranker.key[task] = -min(self.plant.jobs[task].due, self.plant.jobs[task].deadline)
        self.ranker.sort(order, self.size)

    cdef void keep(self) noexcept nogil:
        memcpy(self.kept, self.rows, self.size * sizeof(Placement))

    cdef Score with_proofs(self, Score score, Budget budget) noexcept nogil:
        cdef const Placement* row
        if better(score, self.best):
            self.best, self.best_makespan = score, 0
            for row in self.rows[:self.size]:
                self.best_makespan = max(self.best_makespan, row.end)
        if self.has_tried_proofs or self.defers_proofs:
            return score
        cdef double work = min(budget.work + budget.work_left(INFINITY), ENDLESS_RUN)
        if self.size > MOST_TASKS_TO_ENUMERATE and budget.work < SEARCH_BEFORE_THE_BOUND * work:
            return score
        with gil:
            try:
                rows = self.raise_bound(work, budget)
                if rows is not None and self.takes_solutions:
                    score = self.welcome(rows)
            except BaseException as error:
                budget.fail(error)
        return score

    cdef object raise_bound(self, double work, Budget budget):
        self.has_tried_proofs = True
        if not self.best.violations and self.best.cost <= self.lower_bound:
            return None
        best = INFINITY if self.best.violations else self.best.cost
        bound, rows = prove(self.preparation, best, self.best_makespan, work, budget)
        if bound == INFINITY:
            self.infeasible = True
        else:
            self.lower_bound = max(self.lower_bound, int(bound))
        return rows


cdef class LineScheduler(PlantDomain):
    def __init__(self, preparation):
        super().__init__(preparation)
        self.schedule = WorkingSchedule(self.plant)
        self.inserter = Inserter(self.schedule, "slack" in preparation.ingredients, "prefix" in preparation.ingredients)
        self.analyzer = Analyzer(self.plant, preparation.least)
        if "sacrifices" in preparation.ingredients:
            self.sacrifices = Sacrifices(self.schedule, "stretches" in preparation.ingredients)
        self.latest = Snapshot(self.plant)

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

    cdef Score improve(self, Score score, Rng* rng, Budget budget) noexcept nogil:
        return self.with_proofs(score, budget)

    cdef Score adopt(self, object solution) except *:
        cdef Rng rng = Rng(0)
        cdef Arena scratch = Arena()
        self.load(solution.sequences)
        unplaced = solution.unplaced
        self.inserter.complete(<int32_t*>scratch.borrow(unplaced, "int32"), len(unplaced), &rng, solution.budget)
        return self.score_schedule()
