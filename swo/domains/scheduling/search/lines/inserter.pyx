"""The greedy scheduler of the paper's section 3.1."""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport INT64_MAX
from libc.string cimport memset

from swo.budget cimport INTERRUPTED
from swo.domains.scheduling.search.calendar cimport LineJob, finish_by_calendar
from swo.domains.scheduling.search.lines.audit cimport audit, fresh_price, is_audited
from swo.domains.scheduling.search.lines.insertion cimport Insertion, consider, no_insertion
from swo.domains.scheduling.search.lines.sequence cimport LineState, duration_on, end_of, splice
from swo.rng cimport below
from swo.domains.scheduling.search.lines.tuning cimport LOOKS_FOR_THE_SOONEST_LINE

cdef int32_t TASKS_BETWEEN_POLLS = 16


@cython.final
cdef class Inserter(Arena):
    def __init__(self, WorkingSchedule schedule, bint prefers_slack, bint reuses_prefix):
        self.plant = schedule.plant
        self.schedule = schedule
        self.prefers_slack = prefers_slack
        self.reuses_prefix = reuses_prefix
        self.resumes = self.take_longs(self.plant.line_count)
        self.last_order = self.take_ints(self.plant.task_count)
        self.last_places = <Place*>self.take(self.plant.task_count, sizeof(Place))

    cdef bint build(self, const int32_t* order, int32_t reach, bint optional, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t rank
        self.schedule.clear()
        memset(self.resumes, 0, self.plant.line_count * sizeof(int64_t))
        self.schedule.price_strictly(0)
        self.schedule.limit_look_back(reach + 1)
        for rank in range(self.plant.task_count):
            if rank % TASKS_BETWEEN_POLLS == TASKS_BETWEEN_POLLS - 1 and budget.spent() and reach != HURRIED:
                if optional or budget.reason == INTERRUPTED:
                    self.remembered = 0
                    self.schedule.limit_look_back(EVERYWHERE)
                    return False
                reach = HURRIED
                self.schedule.limit_look_back(reach + 1)
            if rank >= self.remembered or order[rank] != self.last_order[rank]:
                self.remembered = 0
                self.last_order[rank] = order[rank]
                self.last_places[rank] = self.best_place(order[rank], reach, rng, budget)
            self.put(order[rank], self.last_places[rank], reach, budget)
        budget.work += self.schedule.limit_look_back(EVERYWHERE)
        if self.reuses_prefix and reach == EVERYWHERE:
            self.remembered = self.plant.task_count
        return True

    cdef void complete(self, const int32_t* tasks, int32_t count, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t task, reach = EVERYWHERE
        self.schedule.price_strictly(self.schedule.makespan() if self.plant.makespan_rate else 0)
        for task in tasks[:count]:
            if budget.spent() and reach != HURRIED:
                reach = HURRIED
                self.schedule.limit_look_back(reach + 1)
            self.put(task, self.best_place(task, reach, rng, budget), reach, budget)
        self.schedule.limit_look_back(EVERYWHERE)

    cdef Place best_place(self, int32_t task, int32_t reach, Rng* rng, Budget budget) noexcept nogil:
        cdef Insertion best = no_insertion(INFINITY, self.prefers_slack or reach < EVERYWHERE)
        cdef int64_t first = self.plant.first_option[task]
        cdef int32_t options = <int32_t>(self.plant.first_option[task + 1] - first), rank, tried = 2 + reach // 2
        cdef int32_t number, soonest = self.soonest_line(task) if tried < options else -1
        cdef LineState* line
        for rank in range(options):
            number = self.plant.option_line[first + rank]
            # The fastest lines and some others will do, unless they all break a rule. The last may be the bin.
            if 2 * rank >= tried and rank < options - 1 and number != soonest and best.price < self.schedule.penalty:
                if tried < options and below(rng, options - tried // 2) >= tried // 2:
                    continue
            line = self.schedule.lines + number
            budget.work += consider(self.plant, line, task, max(0, line.count - reach), line.count, &best, rng)
        cdef double before = fresh_price(self.schedule)
        if is_audited(self.schedule) and best.line.least_trend == INFINITY:
            self.schedule.back_up(best.line)
            splice(best.line, best.after + 1, 0, &task, 1)
            audit(self.schedule, before, best.price)
            self.schedule.end_trial(False)
        return Place(best.line.rules.number, best.after + 1)

    cdef int32_t soonest_line(self, int32_t task) noexcept nogil:
        """Where the task would end first, setups aside. Trying it keeps the lines level."""
        cdef int64_t option, end, least, start
        cdef const LineState* line
        cdef const LineState* soonest = NULL
        cdef LineJob job = self.plant.jobs[task]
        job.earliest = job.gate = 0
        for _ in range(LOOKS_FOR_THE_SOONEST_LINE):
            least = INT64_MAX
            for option in range(self.plant.first_option[task], self.plant.first_option[task + 1]):
                line = self.schedule.lines + self.plant.option_line[option]
                end = max(end_of(line), self.resumes[line.rules.number]) + duration_on(line, task)
                if end < least and not line.rules.is_bin:
                    least, soonest = end, line
            finish_by_calendar(&soonest.rules.calendar, &job, end_of(soonest), 0, duration_on(soonest, task), &start)
            if start + duration_on(soonest, task) <= least:
                break
            self.resumes[soonest.rules.number] = start
        return soonest.rules.number

    cdef void put(self, int32_t task, Place place, int32_t reach, Budget budget) noexcept nogil:
        cdef LineState* line = self.schedule.lines + place.line
        budget.work += splice(line, place.index, 0, &task, 1)
        # A new goal reprices every line, so in a hurry it rises in strides.
        if self.plant.makespan_rate and end_of(line) > self.schedule.goal:
            budget.work += self.schedule.price_strictly(end_of(line) + end_of(line) * (reach < EVERYWHERE) // 64)
