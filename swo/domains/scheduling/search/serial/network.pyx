"""The arrays form of a project that the compiled search reads."""

import numpy as np


cdef class Network(Arena):
    def __init__(self, arrays, bounds):
        cdef int32_t number
        packing = arrays.packing
        self.size = len(arrays.duration)
        self.tasks = <Activity*>self.take(self.size, sizeof(Activity))
        for number, duration in enumerate(arrays.duration.tolist()):
            self.tasks[number].duration = duration
        self.link(FORWARD, arrays.arcs[FORWARD])
        self.link(BACKWARD, arrays.arcs[BACKWARD])
        self.list_needs(packing.needs)
        self.sequence = <const int32_t*>self.borrow(arrays.sequence, "int32")
        self.release = <const int64_t*>self.borrow(arrays.release, "int64")
        self.due = <const int64_t*>self.borrow(arrays.due, "int64")
        self.late_rate = <const int64_t*>self.borrow(arrays.late_rate, "int64")
        self.makespan_rate, self.counts_lateness = arrays.makespan_rate, arrays.late_rate.any()
        self.words, self.change_count = len(packing.guards), len(packing.changes)
        self.guards = <const uint64_t*>self.borrow(packing.guards, "uint64")
        self.changes = <const int64_t*>self.borrow(packing.changes, "int64")
        self.capacities = <const uint64_t*>self.borrow(packing.capacities, "uint64")
        self.is_reversible = not (self.counts_lateness or arrays.release.any() or self.change_count > 1)
        self.has_waits |= not self.is_reversible
        self.heads = <const int64_t*>self.borrow(bounds.heads, "int64")
        self.tails = <const int64_t*>self.borrow(bounds.tails, "int64")
        self.least_makespan = bounds.makespan
        self.urgency[FORWARD] = <const double*>self.borrow(_shares(-_latest_starts(arrays, bounds)), "float64")
        self.urgency[BACKWARD] = <const double*>self.borrow(_shares(arrays.duration + bounds.heads), "float64")
        self.load = <const double*>self.borrow(_loads(arrays), "float64")

    cdef void link(self, int32_t direction, list arcs) except *:
        cdef int32_t* earlier = self.take_ints(sum(map(len, arcs)))
        cdef int64_t* lags = self.take_longs(sum(map(len, arcs)))
        cdef Activity* task = self.tasks
        for own in arcs:
            task.earlier[direction], task.lags[direction], task.arc_count[direction] = earlier, lags, len(own)
            for other, lag in own.items():
                earlier[0], lags[0] = other, lag
                self.has_waits |= lags[0] > 0
                earlier, lags = earlier + 1, lags + 1
            task += 1

    cdef void list_needs(self, list needs) except *:
        """A task that needs nothing gets one empty need, so that there is always a first."""
        cdef Need* need = <Need*>self.take(len(needs) + sum(map(len, needs)), sizeof(Need))
        cdef Activity* task = self.tasks
        for own in needs:
            task.needs, task.need_count = need, max(1, len(own))
            for word, amounts in (own or {0: 0}).items():
                need[0] = Need(amounts, word)
                need += 1
            task += 1


def _latest_starts(arrays, bounds):
    """For no task to be late, and the project to end at its lower bound."""
    horizon = max(bounds.makespan, 0 if arrays.makespan_rate else arrays.due[arrays.late_rate > 0].max(initial=0))
    starts = np.where(arrays.late_rate > 0, np.minimum(arrays.due, horizon), horizon).tolist()
    durations = arrays.duration.tolist()
    for task in reversed(arrays.sequence):
        for other, lag in arrays.arcs[BACKWARD][task].items():
            starts[task] = min(starts[task], starts[other] - lag)
        starts[task] -= durations[task]
    return np.array(starts, float)


def _shares(values):
    return (values - values.min()) / max(1, np.ptp(values)) if len(values) else values


def _loads(arrays):
    loads = np.zeros(len(arrays.duration))
    for users, steps in zip(arrays.packing.users, arrays.packing.steps):
        loads[list(users)] += np.array(list(users.values()), float) / max([level for _, level in steps])
    return loads * arrays.duration
