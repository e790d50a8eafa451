"""The arrays form of a plant that the compiled search reads."""

from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport INT64_MAX

from swo.arena cimport copy_out
from swo.domains.scheduling.search.calendar cimport LineJob, finish_by_calendar
from swo.domains.scheduling.search.floor cimport Rules, job_of
from swo.domains.scheduling.search.lines.tuning cimport CALENDAR_WORK

import numpy as np

from swo.domains.scheduling.prepare.plants.arrays import CLOSED
from swo.domains.scheduling.prepare.units import NEVER

cdef int32_t TASKS_BETWEEN_POLLS = 512


cdef class Plant(Floor):
    def __init__(self, arrays):
        self.line_count, self.has_bin = arrays.shape[1], arrays.optional.any()
        super().__init__(arrays, self.has_bin)
        self.gentlest_rate = arrays.tardiness_rate.min(where=arrays.tardiness_rate > 0, initial=NEVER)
        self.steepest_rate = np.maximum(arrays.tardiness_rate + arrays.flow_rate, arrays.earliness_rate).max(initial=1)
        self.steepest_rate += arrays.makespan_rate
        times = arrays.setups.times
        self.typical_setup = sum([each.sum(where=each > 0, dtype=float) for each in times])
        self.typical_setup /= max(1, sum([np.count_nonzero(each > 0) for each in times]))
        self.dearest_setup = arrays.setup_rate * max([each.max() for each in arrays.setups.costs])
        others = arrays.tardiness_rate, arrays.flow_rate, arrays.late_fee, arrays.fee, self.dearest_setup
        self.counts_only_makespan = arrays.makespan_rate and not (self.has_earliness or any(map(np.any, others)))
        if self.has_earliness:
            self.longest_step = arrays.duration.max() + 2 * max([each.max() for each in times])
        self.misfits, self.all_may_pause = len(arrays.misfits), arrays.resumable.all()

        self.rank_options(arrays)
        if arrays.window_lists is not None:
            self.read_windows(arrays)
        self.read_rules(arrays)
        self.find_soonest_ends(arrays)

    def soonest_ends(self):
        """By task, with no setup and nothing in its way. NEVER for a task that can only be rejected."""
        return copy_out(self.soonest, self.task_count, "int64")

    def least_timing_costs(self):
        return copy_out(self.least_timing, self.task_count, "int64")

    def fit_no_window(self):
        return self.unfit

    def earliest_starts(self):
        return np.array([self.jobs[task].earliest for task in range(self.task_count)], np.int64)

    def deadlines(self):
        """With those that fixed starts and windows imply."""
        return copy_out(self.stated_deadline, self.task_count, "int64")

    def shortest_durations(self):
        return np.array([self.shortest_duration(task) for task in range(self.task_count)], np.int64)

    cdef int64_t shortest_duration(self, int32_t task) noexcept nogil:
        return self.rules[self.option_line[self.first_option[task]]].durations[<int64_t>task * self.line_count]

    cdef void rank_options(self, object arrays) except *:
        cdef int32_t first
        cdef double total = 0
        ranked, counts = [np.zeros(0, np.int32)], [[0]]
        for first in range(0, self.task_count, 4 * TASKS_BETWEEN_POLLS):
            PyErr_CheckSignals()
            some = slice(first, first + 4 * TASKS_BETWEEN_POLLS)
            durations = arrays.duration[some]
            lengths, is_open = durations.view(np.uint64).astype(np.float32), durations != CLOSED  # CLOSED comes last.
            lengths[:, self.line_count - self.has_bin:][arrays.optional[some]] = NEVER
            counts.append(is_open.sum(axis=1))
            lines = np.argsort(lengths, axis=1, kind="stable").astype(np.int32)
            ranked.append(lines[np.arange(self.line_count) < counts[len(counts) - 1][:, None]])
            total += durations.sum(where=is_open, dtype=float)
        self.option_line = <const int32_t*>self.borrow(np.concatenate(ranked), "int32")
        self.first_option = <const int64_t*>self.borrow(np.cumsum(np.concatenate(counts), dtype=np.int64), "int64")
        self.typical_duration = max(1, <int64_t>(total / max(1, self.first_option[self.task_count])))
        self.forbidden_size = self.typical_duration

    cdef void read_rules(self, object arrays) except *:
        cdef const int64_t* durations = <const int64_t*>self.borrow(arrays.duration, "int64")
        cdef const int64_t* fees = NULL if arrays.fee is None else <int64_t*>self.borrow(arrays.fee, "int64")
        cdef Rules* rules
        cdef int32_t number
        capacities = (arrays.duration != CLOSED).sum(axis=0)
        waits = not arrays.instance.setup_before_release and arrays.release.any()
        self.has_late_fees = has_late_fees = arrays.late_fee.any()
        has_deadlines = (arrays.deadline < NEVER).any() or (arrays.fixed_start >= 0).any() or arrays.latest < NEVER
        has_deadlines |= arrays.window_lists is not None
        strict = bool(has_deadlines or has_late_fees or arrays.flow_rate.any() or arrays.makespan_rate)
        for number in range(self.line_count):
            rules = self.rules + number
            rules.number, rules.line_count, rules.capacity = number, self.line_count, capacities[number]
            rules.next_twin = arrays.next_twins[number]
            rules.durations = durations + number
            rules.is_bin = number == arrays.line_count
            rules.fees = fees + number if rules.is_bin or arrays.has_line_fees else NULL
            rules.setup_group = -1 - number if rules.fees else arrays.families.table_of_line[number]
            rules.convex = True
            if rules.is_bin:
                rules.setup_times = rules.setups_into = rules.setup_costs = self.take_longs(arrays.families.count)
                rules.jobs, rules.job_stride = self.jobs + self.task_count, 0
                continue
            rules.intricate = bool(waits or rules.calendar.available or rules.calendar.break_count or self.has_gaps)
            rules.strict = strict
            rules.calendar_work = CALENDAR_WORK * (rules.calendar.break_count > 0 or self.has_gaps)
            rules.convex = not (has_late_fees or rules.calendar.break_count or self.has_gaps)

    cdef void read_windows(self, object arrays) except *:
        """Where they differ by line, so do the jobs. The plant's own then span those of all lines."""
        cdef int32_t task, number, lines = arrays.line_count if arrays.windows.differ_by_line else 1
        cdef const int64_t* lists = <int64_t*>self.borrow(arrays.window_lists[:, :lines], "int64")
        cdef LineJob* jobs = <LineJob*>self.take(self.task_count * lines, sizeof(LineJob))
        cdef int64_t option, earliest, deadline
        cdef LineJob* job
        for number in range(arrays.line_count):
            self.rules[number].jobs, self.rules[number].job_stride = jobs + number % lines, lines
        for task in range(self.task_count):
            earliest, deadline = INT64_MAX, -1
            for option in range(self.first_option[task], self.first_option[task + 1]):
                if self.option_line[option] == self.line_count - 1 and self.has_bin:
                    continue
                number = task * lines + self.option_line[option] % lines
                job = jobs + number
                job[0] = self.jobs[task]
                self.confine(job, lists[number])
                earliest, deadline = min(earliest, job.earliest), max(deadline, job.deadline)
                self.has_gaps |= job.window_count > 0
            if earliest < INT64_MAX:
                self.jobs[task].earliest, self.jobs[task].deadline = earliest, deadline

    cdef void find_soonest_ends(self, object arrays) except *:
        cdef const int64_t* fixed_start = <const int64_t*>self.borrow(arrays.fixed_start, "int64")
        cdef const int64_t* deadline = <const int64_t*>self.borrow(arrays.deadline, "int64")
        cdef int64_t option, start, end, duration, never = NEVER, latest = arrays.latest
        cdef int32_t task
        cdef bint has_windows = arrays.window_lists is not None, fits
        cdef const Rules* rules
        cdef LineJob* job
        cdef LineJob* own
        self.soonest = self.take_longs(self.task_count)
        self.stated_deadline = self.take_longs(self.task_count)
        self.least_timing = self.take_longs(self.task_count)
        self.unfit = np.zeros(self.task_count, bool)
        for task in range(self.task_count):
            if task % TASKS_BETWEEN_POLLS == 0:
                PyErr_CheckSignals()
            job = self.jobs + task
            self.soonest[task], fits = never, not has_windows
            for option in range(self.first_option[task], self.first_option[task + 1]):
                rules = self.rules + self.option_line[option]
                duration = rules.durations[<int64_t>task * self.line_count]
                if rules.is_bin or (fits and job.earliest + duration >= self.soonest[task]):
                    break
                if rules.next_twin < rules.number:  # One line of each circle of twins answers for all.
                    continue
                end = finish_by_calendar(&rules.calendar, job_of(rules, task), 0, 0, duration, &start)
                self.soonest[task] = min(self.soonest[task], end)
                fits |= end <= job_of(rules, task).deadline or job_of(rules, task).deadline == deadline[task]
                if fixed_start[task] >= 0:  # Any later start ends later.
                    job.deadline = min(job.deadline, end - (start - fixed_start[task]))
            if not fits:
                self.unfit[task] = True
            self.stated_deadline[task], job.deadline = job.deadline, min(job.deadline, latest)
            if self.soonest[task] < never:
                self.least_timing[task] = self.timing_cost(task, self.soonest[task])
                self.least_timing[task] -= self.earliness_rate[task] * max(0, job.due - self.soonest[task])
                job.least = self.least_timing[task]
            for option in range(self.first_option[task], self.first_option[task + 1] if has_windows else 0):
                rules = self.rules + self.option_line[option]
                if not rules.is_bin:
                    own = <LineJob*>job_of(rules, task)
                    own.least, own.deadline = job.least, min(own.deadline, job.deadline)
