"""Saved schedules, and their exact scores."""

cimport cython
from libc.stdint cimport INT64_MAX

from swo.domains.scheduling.search.lines.sequence cimport LineState, splice
from swo.domains.scheduling.search.floor cimport Rules, cell_of, job_of
from swo.domains.scheduling.search.calendar cimport LineJob, finish_by_calendar


cdef Score score_line(
    Plant plant, int32_t number, const int32_t* tasks, int32_t count, const int64_t* starts, Placement* rows
) noexcept nogil:
    cdef const Rules* rules = plant.rules + number
    cdef Score score = Score(0, 0)
    cdef int64_t setup, start = 0, end = 0, option
    cdef int32_t index, task, cell, family = rules.initial_family
    cdef const LineJob* job
    cdef LineJob held
    for index in range(count):
        task = tasks[index]
        option = <int64_t>task * plant.line_count
        score.cost += rules.fees[option] if rules.fees else 0
        if not rules.is_bin:
            job = job_of(rules, task)
            if starts:
                held, job = job[0], &held
                held.earliest = max(held.earliest, starts[task])
            cell = cell_of(rules, family, job.family)
            family, setup = job.family, rules.setup_times[cell]
            end = finish_by_calendar(&rules.calendar, job, end, max(0, setup), rules.durations[option], &start)
            score.violations += max(0, end - job.deadline) + (plant.forbidden_size if setup < 0 else 0)
            score.cost += plant.timing_cost(task, end) + (setup >= 0) * rules.setup_rate * rules.setup_costs[cell]
        rows[index] = Placement(task, number, start, end)
    return score


@cython.final
cdef class Snapshot(Arena):
    def __init__(self, Plant plant):
        self.plant = plant
        self.tasks = self.take_ints(plant.task_count)
        self.first = self.take_ints(plant.line_count + 1)
        self.standing = Standing(INT64_MAX, 0)

    cdef int64_t save(self, WorkingSchedule schedule) noexcept nogil:
        cdef int32_t number, index, saved = 0
        cdef const LineState* line
        for number in range(schedule.line_count):
            line = schedule.lines + number
            for index in range(line.count):
                self.tasks[saved + index] = line.slots[index + 1].task
            saved += line.count
            self.first[number + 1] = saved
        self.standing, self.makespan = schedule.standing(), schedule.makespan()
        return 2 * saved + 10 * schedule.line_count

    cdef int64_t restore(self, WorkingSchedule schedule) noexcept nogil:
        cdef int64_t work = 0
        cdef int32_t number, first, count
        for number in range(schedule.line_count):
            first, count = self.first[number], self.first[number + 1] - self.first[number]
            work += splice(schedule.lines + number, 1, schedule.lines[number].count, self.tasks + first, count)
        return work

    cdef Score score(self, Placement* rows) noexcept nogil:
        cdef Score total = Score(self.plant.misfits, 0), line
        cdef int64_t makespan = 0
        cdef int32_t number, first, last
        for number in range(self.plant.line_count):
            first, last = self.first[number], self.first[number + 1]
            line = score_line(self.plant, number, self.tasks + first, last - first, NULL, rows + first)
            total.violations += line.violations
            total.cost += line.cost
            if last > first:
                makespan = max(makespan, rows[last - 1].end)
        total.cost += self.plant.makespan_rate * makespan
        return total
