"""The flat form of a plant that the compiled search reads."""

from cpython.exc cimport PyErr_CheckSignals

from swo.arena cimport copy_out
from swo.domains.scheduling.search.calendar cimport MARKER, RESUMABLE, WHOLE, finish_by_calendar

import numpy as np

from swo.domains.scheduling.prepare.plant_arrays import CLOSED, NEVER

cdef int32_t TASKS_BETWEEN_POLLS = 512


cdef class Plant(Arena):
    def __init__(self, flat):
        self.task_count, self.line_count = flat.shape
        self.family_count = flat.setup_times.shape[1]
        self.has_bin = flat.optional.any()
        self.tardiness_rate = <const int64_t*>self.borrow(flat.tardiness_rate, "int64")
        self.flow_rate = <const int64_t*>self.borrow(flat.flow_rate, "int64")
        self.late_fee = <const int64_t*>self.borrow(flat.late_fee, "int64")
        self.makespan_rate = flat.makespan_rate
        self.gentlest_rate = flat.tardiness_rate.min(where=flat.tardiness_rate > 0, initial=NEVER)
        self.steepest_rate = (flat.tardiness_rate + flat.flow_rate).max(initial=1) + flat.makespan_rate
        self.has_rules_to_break = flat.has_rules_to_break
        setups = flat.setup_times[flat.setup_times > 0]
        self.typical_setup = setups.sum(dtype=float) / max(1, len(setups))
        charged = flat.setup_times if flat.setup_costs is None else flat.setup_costs
        self.dearest_setup = flat.setup_rate * charged.max()
        others = flat.tardiness_rate, flat.flow_rate, flat.late_fee, flat.fee, self.dearest_setup
        self.counts_only_makespan = flat.makespan_rate > 0 and not any([np.any(costs) for costs in others])
        self.most_cost = flat.most_cost
        self.misfits = len(flat.misfits)

        self.rank_options(flat)
        self.read_jobs(flat)
        self.read_rules(flat)
        self.find_soonest_ends(flat)

    def soonest_ends(self):
        """By task, with no setup and nothing in its way. NEVER for a task that can only be rejected."""
        return copy_out(self.soonest, self.task_count, "int64")

    def least_timing_costs(self):
        return copy_out(self.least_timing, self.task_count, "int64")

    def deadlines(self):
        """With those that fixed starts imply."""
        return np.array([self.jobs[task].deadline for task in range(self.task_count)], np.int64)

    cdef void rank_options(self, object flat) except *:
        cdef int32_t first
        cdef double total = 0
        ranked, counts = [np.zeros(0, np.int32)], [[0]]
        for first in range(0, self.task_count, 4 * TASKS_BETWEEN_POLLS):
            PyErr_CheckSignals()
            some = slice(first, first + 4 * TASKS_BETWEEN_POLLS)
            durations = flat.duration[some]
            lengths, is_open = durations.view(np.uint64).astype(np.float32), durations != CLOSED  # CLOSED comes last.
            lengths[:, self.line_count - self.has_bin:][flat.optional[some]] = NEVER
            counts.append(is_open.sum(axis=1))
            lines = np.argsort(lengths, axis=1, kind="stable").astype(np.int32)
            ranked.append(lines[np.arange(self.line_count) < counts[len(counts) - 1][:, None]])
            total += durations.sum(where=is_open, dtype=float)
        self.option_line = <const int32_t*>self.borrow(np.concatenate(ranked), "int32")
        self.first_option = <const int64_t*>self.borrow(np.cumsum(np.concatenate(counts), dtype=np.int64), "int64")
        self.typical_duration = max(1, <int64_t>(total / max(1, self.first_option[self.task_count])))
        self.forbidden_size = self.typical_duration

    cdef void read_jobs(self, object flat) except *:
        cdef const int64_t[:] release = flat.release, due = flat.due, deadline = flat.deadline
        cdef const int64_t[:] family = flat.family, fixed_start = flat.fixed_start
        cdef const int64_t[:] kind = np.where(flat.resumable, RESUMABLE, WHOLE).astype(np.int64)
        cdef bint setup_waits = not flat.problem.setup_before_release
        cdef int32_t task
        self.jobs = <Job*>self.take(self.task_count + 1, sizeof(Job))
        for task in range(self.task_count):
            self.jobs[task] = Job(
                earliest=max(release[task], fixed_start[task]), due=due[task], late_rate=self.tardiness_rate[task],
                least=0, gate=release[task] if setup_waits else 0, deadline=deadline[task], release=release[task],
                flow_rate=self.flow_rate[task], late_fee=self.late_fee[task], family=family[task], kind=kind[task],
            )
        self.jobs[self.task_count].kind = MARKER

    cdef void read_rules(self, object flat) except *:
        cdef const int64_t* times = <const int64_t*>self.borrow(flat.setup_times, "int64")
        cdef const int64_t* times_into = <const int64_t*>self.borrow(flat.setup_times.swapaxes(1, 2), "int64")
        cdef const int64_t* costs = NULL
        cdef const int64_t* durations = <const int64_t*>self.borrow(flat.duration, "int64")
        cdef const int64_t* fees = NULL
        cdef const int64_t* breaks = <const int64_t*>self.borrow(flat.breaks, "int64")
        cdef Rules* rules
        cdef Job instant = Job(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, WHOLE)
        cdef int64_t start
        cdef int32_t number
        if flat.fee is not None:
            fees = <const int64_t*>self.borrow(flat.fee, "int64")
        if flat.setup_costs is not None:
            costs = <const int64_t*>self.borrow(flat.setup_costs, "int64")
        capacities = (flat.duration != CLOSED).sum(axis=0)
        next_twins = flat.next_twins()
        waits = not flat.problem.setup_before_release and flat.release.any()
        has_late_fees = flat.late_fee.any()
        has_deadlines = (flat.deadline < NEVER).any() or (flat.fixed_start >= 0).any()
        strict = bool(has_deadlines or has_late_fees or flat.flow_rate.any() or flat.makespan_rate)

        self.rules = <Rules*>self.take(self.line_count, sizeof(Rules))
        for number in range(self.line_count):
            rules = self.rules + number
            rules.number, rules.line_count, rules.capacity = number, self.line_count, capacities[number]
            rules.next_twin = next_twins[number]
            rules.durations = durations + number
            rules.is_bin = number == len(flat.problem.lines)
            rules.fees = fees + number if rules.is_bin or flat.has_line_fees else NULL
            rules.kin = -1 - number if rules.fees else flat.table_of_line[number]
            rules.convex = True
            if rules.is_bin:
                rules.setup_times = times
                rules.setups_into = times
                rules.setup_costs = times
                rules.jobs = self.jobs + self.task_count
                continue
            rules.jobs, rules.job_stride, rules.stride = self.jobs, 1, self.family_count
            rules.setup_times = times + <int64_t>flat.table_of_line[number] * self.family_count * self.family_count
            rules.setups_into = times_into + (rules.setup_times - times)
            rules.setup_costs = costs if costs else rules.setup_times
            rules.setup_rate = flat.setup_rate
            rules.initial_family = flat.initial_family[number]
            rules.calendar.available = flat.available[number]
            rules.calendar.breaks = breaks + 2 * <int64_t>flat.first_break[number]
            rules.calendar.break_count = flat.first_break[number + 1] - flat.first_break[number]
            rules.opens = finish_by_calendar(&rules.calendar, &instant, 0, 0, 0, &start)
            rules.intricate = bool(waits or rules.calendar.available or rules.calendar.break_count)
            rules.strict = strict
            rules.convex = not (has_late_fees or rules.calendar.break_count)

    cdef void find_soonest_ends(self, object flat) except *:
        cdef const int64_t[:] fixed_start = flat.fixed_start
        cdef int64_t option, start, end, duration, never = NEVER
        cdef int32_t task
        cdef const Rules* rules
        cdef Job* job
        self.soonest = self.take_longs(self.task_count)
        self.least_timing = self.take_longs(self.task_count)
        for task in range(self.task_count):
            if task % TASKS_BETWEEN_POLLS == 0:
                PyErr_CheckSignals()
            job = self.jobs + task
            self.soonest[task] = never
            for option in range(self.first_option[task], self.first_option[task + 1]):
                rules = self.rules + self.option_line[option]
                duration = rules.durations[<int64_t>task * self.line_count]
                if rules.is_bin or job.earliest + duration >= self.soonest[task]:
                    break
                if rules.next_twin < rules.number:  # One line of each circle of twins answers for all.
                    continue
                end = finish_by_calendar(&rules.calendar, job, 0, 0, duration, &start)
                self.soonest[task] = min(self.soonest[task], end)
                if fixed_start[task] >= 0:  # Any later start ends later.
                    job.deadline = min(job.deadline, end - (start - fixed_start[task]))
            if self.soonest[task] < never:
                self.least_timing[task] = self.timing_cost(task, self.soonest[task])
                job.least = self.least_timing[task]

    cdef int64_t timing_cost(self, int32_t task, int64_t end) noexcept nogil:
        cdef const Job* job = self.jobs + task
        cdef int64_t cost = self.flow_rate[task] * (end - job.release)
        if end > job.due:
            cost += self.tardiness_rate[task] * (end - job.due) + self.late_fee[task]
        return cost
