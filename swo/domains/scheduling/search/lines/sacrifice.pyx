"""Sacrificial tasks (the paper's section 6.2): a cost that every good schedule bears earns no blame.

A task's floor is the least blame that it has had in recent good schedules. Where two tasks only trade places,
neither has a floor, but the stretch of line where the loser ends has one. Its tasks are pardoned, whichever they
are, and the stretch is marked as contested.
"""

cimport cython

from swo.domains.scheduling.search.lines.sequence cimport LineState
from swo.domains.scheduling.search.lines.tuning cimport LEARNING_RATE, TASKS_A_STRETCH


cdef inline void learn(Lesson* lesson) noexcept nogil:
    """A floor drops at once, and rises slowly."""
    lesson.floor = min(lesson.latest, lesson.floor + LEARNING_RATE * (lesson.latest - lesson.floor))


@cython.final
cdef class Sacrifices(Arena):
    def __init__(self, WorkingSchedule schedule, bint by_stretch):
        cdef int32_t size = schedule.plant.task_count
        self.schedule = schedule
        self.tasks = <Lesson*>self.take(size, sizeof(Lesson))
        self.usual_cost = -1
        if by_stretch:
            self.stretch_count = 1 + <int32_t>(size / TASKS_A_STRETCH / max(1, schedule.line_count))
            self.stretches = <Lesson*>self.take(self.stretch_count * schedule.line_count, sizeof(Lesson))
            self.stretch_of = self.take_ints(size)
            self.contested = self.take_ints(size)

    cdef int64_t pardon(self, double* blame) noexcept nogil:
        cdef bint learns = self.is_good(self.schedule.standing())
        cdef int32_t task
        for task in range(self.schedule.plant.task_count):
            self.tasks[task].latest = blame[task]
            if learns:
                learn(self.tasks + task)
            blame[task] = max(0, blame[task] - self.tasks[task].floor)
        if self.stretches:
            self.pardon_stretches(blame, learns)
        return 20 * self.schedule.plant.task_count

    cdef bint is_good(self, Standing standing) noexcept nogil:
        """Valid, and no dearer than the recent valid ones on average."""
        if standing.faults:
            return False
        if self.usual_cost < 0:
            self.usual_cost = standing.cost
        self.usual_cost += LEARNING_RATE * (standing.cost - self.usual_cost)
        return standing.cost <= self.usual_cost

    cdef void pardon_stretches(self, double* blame, bint learns) noexcept nogil:
        cdef int32_t number, index, task, stretch, total = self.stretch_count * self.schedule.line_count
        cdef const LineState* line
        cdef Lesson* lesson
        if not self.stretch_length:
            self.stretch_length = 1 + self.schedule.makespan() // self.stretch_count
        for stretch in range(total):
            self.stretches[stretch].latest = 0
        for number in range(self.schedule.line_count):
            line = self.schedule.lines + number
            for index in range(1, line.count + 1):
                task = line.slots[index].task
                stretch = <int32_t>min(self.stretch_count - 1, line.slots[index].end // self.stretch_length)
                self.stretch_of[task] = number * self.stretch_count + stretch
                lesson = self.stretches + self.stretch_of[task]
                lesson.latest += blame[task]
        for stretch in range(total if learns else 0):
            learn(self.stretches + stretch)
        self.contested_count = 0
        for task in range(self.schedule.plant.task_count):
            lesson = self.stretches + self.stretch_of[task]
            if blame[task] > 0 and lesson.floor > 0:
                blame[task] *= max(0, 1 - lesson.floor / lesson.latest)
                if lesson.floor > lesson.latest / 2:
                    self.contested[self.contested_count] = task
                    self.contested_count += 1
