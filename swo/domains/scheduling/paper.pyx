"""The paper's scheduling method, as the engine sees it."""

from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena, copy_out
from swo.budget cimport Budget
from swo.core cimport CompiledDomain, Prioritizer, Score
from swo.domains.scheduling.analyzer cimport blame_line
from swo.domains.scheduling.constructor cimport Constructor
from swo.domains.scheduling.line cimport Line, Slot, fill
from swo.domains.scheduling.plant cimport Plant
from swo.rng cimport Rng, uniform
from swo.sorts cimport Ranker

# Tasks with fewer lines come first. These add less than two lines' worth for a late due date, and for chance.
cdef double DUE_DATE_SHARE = 1.5
cdef double NOISE_SHARE = 0.4

ctypedef struct Row:
    int64_t task
    int64_t line
    int64_t start
    int64_t end


cdef class PaperDomain(CompiledDomain):
    cdef Plant plant
    cdef Constructor constructor
    cdef Ranker ranker
    cdef Row* kept
    cdef object cost_unit

    def __init__(self, Plant plant, Prioritizer line_prioritizer, cost_unit):
        self.plant = plant
        self.size = plant.task_count
        self.lower_bound = plant.least_total
        self.constructor = Constructor(plant, line_prioritizer)
        self.ranker = Ranker(self.size)
        self.kept = <Row*>self.take(self.size, sizeof(Row))
        self.cost_unit = cost_unit

    def kept_solution(self):
        return copy_out(self.kept, 4 * self.size, "int64").reshape(-1, 4)

    def objective_of(self, cost):
        return self.cost_unit.amount(cost)

    def cost_of(self, objective):
        return self.cost_unit.count(objective)

    cdef void first_order(self, int32_t* order, Rng* rng) noexcept nogil:
        cdef int32_t task, rank
        cdef int64_t lines
        for task in range(self.size):
            order[task] = task
            self.ranker.key[task] = -self.plant.due[task]
        self.ranker.sort(order, self.size)
        for rank in range(self.size):
            task = order[rank]
            lines = self.plant.first_option[task + 1] - self.plant.first_option[task]
            self.ranker.key[task] = NOISE_SHARE * uniform(rng) - DUE_DATE_SHARE * rank / self.size - lines
        self.ranker.sort(order, self.size)

    cdef Score construct(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil:
        self.constructor.build(order, rng, budget)
        self.constructor.resequence(rng, budget)
        return self.constructor.score()

    cdef void analyze(self, double* blame, Budget budget) noexcept nogil:
        cdef int32_t number
        for number in range(self.plant.line_count):
            blame_line(self.plant, self.constructor.lines + number, blame)

    cdef void keep(self) noexcept nogil:
        cdef Row* row = self.kept
        cdef const Line* line
        cdef const Slot* slot
        cdef int32_t number, place
        for number in range(self.plant.line_count):
            line = self.constructor.lines + number
            for place in range(1, line.count + 1):
                slot = line.slots + place
                row[0] = Row(slot.task, number, slot.end - slot.duration, slot.end)
                row += 1

    cdef Score adopt(self, object solution) except *:
        """`solution` is each line's task numbers in order: every task once, on a line that can run it."""
        cdef Arena scratch = Arena()
        cdef int32_t number
        for number, tasks in enumerate(solution):
            fill(self.plant, self.constructor.lines + number, <int32_t*>scratch.borrow(tasks, "int32"), len(tasks))
        return self.constructor.score()
