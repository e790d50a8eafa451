"""The paper's scheduling method: each cycle builds a whole schedule, and then reorders each line."""

from libc.math cimport INFINITY
from libc.stdint cimport int32_t, int64_t

from swo.budget cimport Budget
from swo.core cimport Prioritizer, Score, no_solution
from swo.domains.scheduling.search.lines.inserter cimport EVERYWHERE
from swo.domains.scheduling.search.lines.domain cimport LineScheduler
from swo.domains.scheduling.search.lines.insertion cimport Insertion, consider, no_insertion
from swo.domains.scheduling.search.lines.sequence cimport LineState, Slot, price_of, splice
from swo.rng cimport Rng, uniform
from swo.domains.scheduling.search.lines.tuning cimport (
    DUE_DATE_SHARE, LEAST_TASKS_FOR_AN_OPENING, LINE_ITERATIONS, NOISE_SHARE,
)

cdef int32_t TASKS_BETWEEN_POLLS = 16


cdef class PaperScheduler(LineScheduler):
    cdef bint has_schedule

    # For the cycle within one line.
    cdef LineState trial
    cdef Prioritizer line_prioritizer
    cdef int32_t* line_order
    cdef int32_t* sequence
    cdef double* line_blame

    def __init__(self, preparation, Prioritizer line_prioritizer):
        super().__init__(preparation)
        self.line_prioritizer = line_prioritizer
        self.trial.slots = <Slot*>self.take(self.size + 2, sizeof(Slot))
        self.line_order = self.take_ints(self.size)
        self.sequence = self.take_ints(self.size)
        self.line_blame = self.take_doubles(self.size)

    cdef void first_order(self, int32_t* order, Rng* rng) noexcept nogil:
        cdef int32_t task, rank
        cdef int64_t lines
        self.inserter.remembered = 0
        self.order_by_due_date(order)
        for rank in range(self.size):
            task = order[rank]
            lines = self.plant.first_option[task + 1] - self.plant.first_option[task]
            self.ranker.key[task] = NOISE_SHARE * uniform(rng) - DUE_DATE_SHARE * rank / self.size - lines
        self.ranker.sort(order, self.size)

    cdef Score construct(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t number
        if not self.has_schedule and self.size >= LEAST_TASKS_FOR_AN_OPENING:
            self.order_by_due_date(self.line_order)
            return self.score_schedule() if self.build_quickly(self.line_order, rng, budget) else no_solution()
        if not self.inserter.build(order, EVERYWHERE, self.has_schedule, rng, budget):
            return no_solution()
        for number in range(self.plant.line_count - self.plant.has_bin):
            if self.schedule.lines[number].count > 2:  # Insertion has already tried both orders of two.
                self.resequence(self.schedule.lines + number, rng, budget)
        budget.work += self.schedule.calendar_work
        self.schedule.calendar_work = 0
        return self.score_schedule()

    cdef void keep(self) noexcept nogil:
        LineScheduler.keep(self)
        self.has_schedule = True

    cdef void resequence(self, LineState* line, Rng* rng, Budget budget) noexcept nogil:
        """Runs a short cycle on a line's own tasks, from their running order, and keeps its best sequence."""
        cdef int32_t index
        cdef const LineState* latest = line
        for index in range(line.count):
            self.line_order[index] = line.slots[index + 1].task
        for _ in range(LINE_ITERATIONS):
            if self.analyzer.blame_line(latest, self.schedule.goal, self.line_blame) == 0:
                return
            self.line_prioritizer.reorder(self.line_order, line.count, self.line_blame, Score(0, 0), rng)
            if not self.build_trial(line, rng, budget):
                return
            latest = &self.trial
            if price_of(latest) < price_of(line):
                for index in range(line.count):
                    self.sequence[index] = latest.slots[index + 1].task
                budget.work += splice(line, 1, line.count, self.sequence, line.count)

    cdef bint build_trial(self, const LineState* line, Rng* rng, Budget budget) noexcept nogil:
        cdef Slot* slots = self.trial.slots
        cdef int32_t index
        cdef Insertion best
        self.trial = line[0]
        self.trial.slots = slots
        splice(&self.trial, 1, line.count, NULL, 0)
        for index in range(line.count):
            if index % TASKS_BETWEEN_POLLS == TASKS_BETWEEN_POLLS - 1 and budget.spent():
                return False
            best = no_insertion(INFINITY, False)
            budget.work += consider(self.plant, &self.trial, self.line_order[index], 0, index, &best, rng)
            budget.work += splice(&self.trial, best.after + 1, 0, self.line_order + index, 1)
        return True
