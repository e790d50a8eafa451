"""The tasks and lines of a plant or a shop, as the compiled searches read them."""

from swo.domains.scheduling.search.calendar cimport MARKER, RESUMABLE, WHOLE

import numpy as np

from swo.domains.scheduling.prepare.calendar import indexed


cdef class Floor(Arena):
    def __init__(self, arrays, int32_t bins):
        self.task_count = len(arrays.optional)
        self.tardiness_rate = <const int64_t*>self.borrow(arrays.tardiness_rate, "int64")
        self.earliness_rate = <const int64_t*>self.borrow(arrays.earliness_rate, "int64")
        self.has_earliness = arrays.earliness_rate.any()
        self.first_window = <const int64_t*>self.borrow(arrays.windows.first, "int64")
        self.windows = <const int64_t*>self.borrow(arrays.windows.spans, "int64")
        self.flow_rate = <const int64_t*>self.borrow(arrays.flow_rate, "int64")
        self.late_fee = <const int64_t*>self.borrow(arrays.late_fee, "int64")
        self.makespan_rate, self.horizon = arrays.makespan_rate, arrays.horizon
        self.has_rules_to_break, self.most_cost = arrays.has_rules_to_break, arrays.most_cost
        self.rules = <Rules*>self.take(arrays.line_count + bins, sizeof(Rules))
        self.read_jobs(arrays)
        self.read_setups(arrays)
        self.read_calendars(arrays)

    cdef void read_jobs(self, object arrays) except *:
        cdef Arena scratch = Arena()
        cdef const int64_t* release = <const int64_t*>scratch.borrow(arrays.release, "int64")
        cdef const int64_t* due = <const int64_t*>scratch.borrow(arrays.due, "int64")
        cdef const int64_t* deadline = <const int64_t*>scratch.borrow(arrays.deadline, "int64")
        cdef const int64_t* family = <const int64_t*>scratch.borrow(arrays.families.of_task, "int64")
        cdef const int64_t* fixed_start = <const int64_t*>scratch.borrow(arrays.fixed_start, "int64")
        cdef const int64_t* kind = <const int64_t*>scratch.borrow(np.where(arrays.resumable, RESUMABLE, WHOLE), "int64")
        cdef bint setup_waits = not arrays.instance.setup_before_release
        cdef int32_t task
        self.jobs = <LineJob*>self.take(self.task_count + 1, sizeof(LineJob))
        for task in range(self.task_count):
            self.jobs[task] = LineJob(
                earliest=max(release[task], fixed_start[task]), due=due[task], late_rate=self.tardiness_rate[task],
                least=0, gate=release[task] if setup_waits else 0, deadline=deadline[task], release=release[task],
                flow_rate=self.flow_rate[task], late_fee=self.late_fee[task], windows=NULL, window_count=0,
                family=family[task], kind=kind[task],
            )
        self.jobs[self.task_count].kind = MARKER

    cdef void read_setups(self, object arrays) except *:
        cdef Rules* rules
        cdef int32_t number
        setups, first_lines = arrays.setups, {}
        for number, table in enumerate(arrays.families.table_of_line.tolist()):
            rules = self.rules + number
            if first_lines.setdefault(table, number) != number:
                rules[0] = self.rules[first_lines[table]]
                continue
            rules.setup_times = <const int64_t*>self.borrow(setups.times[table], "int64")
            rules.setups_into = <const int64_t*>self.borrow(setups.times[table].T, "int64")
            rules.setup_costs = <const int64_t*>self.borrow(setups.costs[table], "int64")
            if arrays.families.is_sparse:
                rules.first_cell = <const int32_t*>self.borrow(setups.first_cell[table], "int32")
                rules.family_after = <const int32_t*>self.borrow(setups.family_after[table], "int32")
            else:
                rules.stride = arrays.families.count

    cdef void read_calendars(self, object arrays) except *:
        cdef Rules* rules
        cdef int32_t number
        indexes = {}
        for number in range(arrays.line_count):
            rules = self.rules + number
            rules.number = number
            rules.jobs, rules.job_stride = self.jobs, 1
            rules.setup_rate, rules.initial_family = arrays.setup_rate, arrays.families.initial[number]
            rules.calendar.available = arrays.available[number]
            breaks = arrays.breaks[number]
            if id(breaks) not in indexes:
                indexes[id(breaks)] = indexed(breaks)
            given = indexes[id(breaks)]
            rules.calendar.breaks = <const int64_t*>self.borrow(given.breaks, "int64")
            rules.calendar.paused, rules.calendar.shift = <int64_t*>self.borrow(given.paused, "int64"), given.shift
            rules.calendar.index = <const int32_t*>self.borrow(given.cells, "int32")
            rules.calendar.break_count, rules.calendar.last_cell = len(breaks), len(given.cells) - 1
            self.has_breaks |= len(breaks) > 0

    cdef void confine(self, LineJob* job, int64_t window_list) noexcept nogil:
        cdef int64_t first = self.first_window[window_list], count = self.first_window[window_list + 1] - first
        if count:
            job.earliest = max(job.earliest, self.windows[2 * first])
            job.deadline = min(job.deadline, self.windows[2 * (first + count) - 1])
            job.windows, job.window_count = self.windows + 2 * first, count if count > 1 else 0

    cdef int64_t timing_cost(self, int32_t task, int64_t end) noexcept nogil:
        cdef const LineJob* job = self.jobs + task
        cdef int64_t cost = self.flow_rate[task] * (end - job.release)
        if end > job.due:
            cost += self.tardiness_rate[task] * (end - job.due) + self.late_fee[task]
        elif self.has_earliness:
            cost += self.earliness_rate[task] * (job.due - end)
        return cost
