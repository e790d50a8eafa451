"""The arrays form of a shop that the compiled searches read."""

import numpy as np


cdef class Shop(Floor):
    def __init__(self, arrays, bounds):
        cdef int32_t task, resource
        super().__init__(arrays, 0)
        self.size, self.machine_count = arrays.size, arrays.line_count
        self.setup_waits = not arrays.shop.setup_before_release
        links, members = arrays.links, np.flatnonzero(arrays.job_of != NONE)
        self.first_in = <int32_t*>self.borrow(arrays.firsts(links[:, 1]), "int32")
        self.links_in = <Link*>self.borrow(links, "int64")
        self.first_out = <int32_t*>self.borrow(arrays.firsts(links[:, 0]), "int32")
        self.links_out = <Link*>self.borrow(links[np.argsort(links[:, 0], kind="stable")], "int64")
        jobs = np.where(arrays.job_of == NONE, NONE, arrays.size + arrays.job_of)
        self.job_of = <int32_t*>self.borrow(jobs, "int32")
        self.first_member = <int32_t*>self.borrow(arrays.firsts(jobs[members], self.task_count), "int32")
        self.members = <int32_t*>self.borrow(members[np.argsort(jobs[members], kind="stable")], "int32")
        self.first_way = <int32_t*>self.borrow(arrays.first_option, "int32")
        self.way_task = <int32_t*>self.borrow(arrays.option_task, "int32")
        self.way_line = <int32_t*>self.borrow(arrays.option_line, "int32")
        self.way_duration = <int64_t*>self.borrow(arrays.option_duration, "int64")
        self.way_usage = <int32_t*>self.borrow(arrays.option_usage, "int32")
        self.way_fee = <int64_t*>self.borrow(arrays.option_fee, "int64")
        self.way_windows = <int64_t*>self.borrow(arrays.option_windows, "int64")
        self.usual_aim = <int64_t*>self.borrow(_usual_aims(arrays, jobs), "int64")
        self.reject_fee = <int64_t*>self.borrow(arrays.reject_fee, "int64")
        self.forbidden_size = max(1, int(arrays.option_duration.mean()))
        self.first_demand = <int32_t*>self.borrow(arrays.first_demand, "int32")
        self.demands = <Demand*>self.borrow(arrays.demands, "int64")
        self.fixed_start = <int64_t*>self.borrow(arrays.fixed_start, "int64")
        self.is_doomed = <uint8_t*>self.borrow(arrays.is_doomed, "uint8")

        self.resource_count = len(arrays.capacities)
        self.capacities = <const Step**>self.take(self.resource_count, sizeof(Step*))
        self.step_counts = self.take_ints(self.resource_count)
        for resource, steps in enumerate(arrays.capacities):
            self.capacities[resource], self.step_counts[resource] = <Step*>self.borrow(steps, "int64"), len(steps)
        calendars = {id(breaks): breaks.size for breaks in arrays.breaks}
        self.most_steps = 2 * self.size + 2 + sum(calendars.values()) * bool(arrays.resumable.any())

        may_leave = ~bounds.must_run
        may_leave[members] = False
        self.optional, self.optional_count = <int32_t*>self.borrow(np.flatnonzero(may_leave), "int32"), may_leave.sum()
        self.by_urgency = <int32_t*>self.borrow(_by_urgency(arrays, bounds, jobs), "int32")

        cdef const int64_t* deadline = <int64_t*>self.borrow(np.minimum(arrays.deadline, arrays.latest), "int64")
        for task in range(self.task_count):
            self.jobs[task].deadline = deadline[task]
        for task in members:
            self.jobs[task].earliest = max(self.jobs[task].earliest, self.jobs[self.job_of[task]].release)
            self.jobs[task].gate = max(self.jobs[task].gate, self.jobs[self.job_of[task]].gate)


def _usual_aims(arrays, jobs):
    """A job's falls to those of its tasks that no other waits for."""
    dues, (before, after) = np.where(arrays.earliness_rate > 0, np.maximum(0, arrays.due), 0), arrays.links[:, :2].T
    of_job = np.where(jobs == NONE, 0, dues[jobs])
    of_job[before[jobs[before] == jobs[after]]] = 0
    return np.maximum(dues[:arrays.size], of_job)


def _by_urgency(arrays, bounds, jobs):
    """By the latest start that is in time, and then by the most work that remains."""
    dues = np.where(arrays.tardiness_rate + arrays.late_fee + arrays.earliness_rate > 0, arrays.due, arrays.horizon)
    limits = np.minimum(dues, arrays.deadline)
    closes = np.maximum.reduceat(arrays.windows.closes[arrays.option_windows], arrays.first_option[:arrays.size])
    limits[:arrays.size] = np.minimum(limits[:arrays.size], closes)
    own, remaining = limits[:arrays.size], bounds.shortest + bounds.tail
    latest = np.minimum(own - bounds.shortest, np.where(jobs == NONE, arrays.horizon, limits[jobs]) - remaining)
    fixed = arrays.fixed_start[:arrays.size]
    return np.argsort(np.where(fixed >= 0, fixed, latest), kind="stable")
