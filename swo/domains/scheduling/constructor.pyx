"""The greedy scheduler of the paper's section 3.1."""

cimport cython

from swo.core cimport better
from swo.domains.scheduling.analyzer cimport blame_line
from swo.domains.scheduling.line cimport Insertion, Slot, clear, consider, copy, insert, no_insertion

cdef int32_t LINE_ITERATIONS = 2
cdef int32_t TASKS_BETWEEN_POLLS = 64
cdef int32_t PLACES_IN_A_HURRY = 3


@cython.final
cdef class Constructor(Arena):
    def __init__(self, Plant plant, Prioritizer prioritizer):
        cdef int32_t line
        cdef int64_t option
        self.plant = plant
        self.prioritizer = prioritizer
        self.lines = <Line*>self.take(plant.line_count, sizeof(Line))
        for option in range(plant.first_option[plant.task_count]):
            self.lines[plant.option_line[option]].count += 1
        for line in range(plant.line_count):
            self.lines[line].number = line
            self.lines[line].slots = <Slot*>self.take(self.lines[line].count + 2, sizeof(Slot))
            clear(self.lines + line)
        self.trial.slots = <Slot*>self.take(plant.task_count + 2, sizeof(Slot))
        self.duration = self.take_longs(plant.task_count)
        self.line_order = self.take_ints(plant.task_count)
        self.blame = self.take_doubles(plant.task_count)

    cdef void build(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t place, task, number
        cdef int64_t option
        cdef bint hurried = False
        cdef Insertion best
        cdef Line* line
        for number in range(self.plant.line_count):
            clear(self.lines + number)
        for place in range(self.plant.task_count):
            if place % TASKS_BETWEEN_POLLS == TASKS_BETWEEN_POLLS - 1:
                hurried = budget.spent()
            task = order[place]
            best = no_insertion()
            for option in range(self.plant.first_option[task], self.plant.first_option[task + 1]):
                line = self.lines + self.plant.option_line[option]
                budget.work += consider(
                    self.plant, line, task, self.plant.option_duration[option],
                    max(0, line.count - PLACES_IN_A_HURRY) if hurried else 0, &best, rng,
                )
            budget.work += insert(self.plant, task, &best)
            self.duration[task] = best.duration

    cdef void resequence(self, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t number
        for number in range(self.plant.line_count):
            if self.lines[number].count > 2:  # Insertion has already tried both orders of two.
                self.resequence_line(self.lines + number, rng, budget)

    cdef void resequence_line(self, Line* line, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t place, task
        cdef Insertion best
        cdef const Line* latest = line
        cdef int32_t* order = self.line_order
        for place in range(line.count):
            order[place] = line.slots[place + 1].task
        for _ in range(LINE_ITERATIONS):
            if blame_line(self.plant, latest, self.blame) == 0:
                return
            self.prioritizer.reorder(order, line.count, self.blame, latest.score, rng)
            latest = &self.trial
            clear(&self.trial)
            for place in range(line.count):
                if place % TASKS_BETWEEN_POLLS == TASKS_BETWEEN_POLLS - 1 and budget.spent():
                    return
                task = order[place]
                best = no_insertion()
                budget.work += consider(self.plant, &self.trial, task, self.duration[task], 0, &best, rng)
                budget.work += insert(self.plant, task, &best)
            if better(self.trial.score, line.score):
                copy(line, &self.trial)

    cdef Score score(self) noexcept nogil:
        cdef Score total = Score(0, 0)
        cdef int32_t number
        for number in range(self.plant.line_count):
            total.violations += self.lines[number].score.violations
            total.cost += self.lines[number].score.cost
        return total
