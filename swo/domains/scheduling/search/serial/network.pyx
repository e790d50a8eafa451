"""The arrays form of a project that the compiled search reads."""

import numpy as np

from swo.domains.scheduling.prepare.units import NEVER

_MIRROR = str.maketrans("SF", "FS")


cdef class Network(Arena):
    def __init__(self, arrays, bounds):
        packing = arrays.packing
        self.size = len(arrays.release)
        self.tasks = <Activity*>self.take(self.size, sizeof(Activity))
        self.link(FORWARD, arrays.arcs[FORWARD], arrays.link_types)
        mirrored = {pair[::-1]: kind[::-1].translate(_MIRROR) for pair, kind in arrays.link_types.items()}
        self.link(BACKWARD, arrays.arcs[BACKWARD], mirrored)
        self.list_ways(arrays)
        self.read_limits(arrays, bounds)
        self.sequence = <const int32_t*>self.borrow(arrays.sequence, "int32")
        self.release = <const int64_t*>self.borrow(arrays.release, "int64")
        self.due = <const int64_t*>self.borrow(arrays.due, "int64")
        self.late_rate = <const int64_t*>self.borrow(arrays.late_rate, "int64")
        self.makespan_rate, self.counts_lateness = arrays.makespan_rate, arrays.late_rate.any()
        self.words, self.change_count = len(packing.guards), len(packing.changes)
        self.guards = <const uint64_t*>self.borrow(packing.guards, "uint64")
        self.changes = <const int64_t*>self.borrow(packing.changes, "int64")
        self.capacities = <const uint64_t*>self.borrow(packing.capacities, "uint64")
        self.is_reversible = not (self.counts_lateness or self.has_limits or arrays.real_release.any())
        self.is_reversible &= self.change_count == 1
        self.has_waits |= not self.is_reversible
        self.has_loose_links = arrays.instance.has_loose_links
        self.is_plain = not (self.has_limits or self.has_loose_links or self.chooser_count)
        self.is_plain &= not (self.pause_count or self.budget_count)
        self.ends = <const int64_t*>self.borrow(bounds.ends, "int64")
        self.tails = <const int64_t*>self.borrow(bounds.tails, "int64")
        self.least_makespan = bounds.makespan
        self.urgency[FORWARD] = <const double*>self.borrow(_shares(-_latest_starts(arrays, bounds)), "float64")
        self.urgency[BACKWARD] = <const double*>self.borrow(_shares(np.array(bounds.ends)), "float64")
        loads = _loads(arrays)
        self.way_load = <const double*>self.borrow(loads, "float64")
        self.load = <const double*>self.borrow(arrays.ways.least(loads), "float64")

    cdef void link(self, int32_t direction, list arcs, dict types) except *:
        cdef int64_t count = sum(map(len, arcs))
        cdef int32_t* earlier = self.take_ints(count)
        cdef int64_t* lags = self.take_longs(count)
        cdef uint8_t* anchors = self.take_bytes(count)
        cdef Activity* task = self.tasks
        for own in arcs:
            task.earlier[direction], task.arc_count[direction] = earlier, len(own)
            task.lags[direction], task.anchors[direction] = lags, anchors
            for other, lag in own.items():
                earlier[0], lags[0] = other, lag
                if types:
                    since, until = types.get((other, task - self.tasks), "FS")
                    anchors[0] = FROM_START * (since == "S") + TO_END * (until == "F")
                self.has_waits |= lags[0] > 0
                earlier, lags, anchors = earlier + 1, lags + 1, anchors + 1
            task += 1

    cdef void list_ways(self, object arrays) except *:
        """A way that needs nothing gets one empty need, so that there is always a first."""
        needs, choosers = arrays.packing.needs, np.flatnonzero(np.diff(arrays.ways.first) > 1)
        cdef Need* need = <Need*>self.take(len(needs) + sum(map(len, needs)), sizeof(Need))
        cdef Activity* way = <Activity*>self.take(len(needs), sizeof(Activity))
        cdef int32_t task
        self.ways, self.first_way = way, <const int32_t*>self.borrow(arrays.ways.first, "int32")
        self.choosers, self.chooser_count = <const int32_t*>self.borrow(choosers, "int32"), len(choosers)
        for task, duration, own in zip(arrays.ways.task.tolist(), arrays.duration.tolist(), needs):
            way[0] = self.tasks[task]
            way.duration, way.needs, way.need_count = duration, need, max(1, len(own))
            for word, amounts in (own or {0: 0}).items():
                need[0] = Need(amounts, word)
                need += 1
            way += 1
        for task in range(self.size):
            self.tasks[task] = self.ways[self.first_way[task]]

    cdef void read_limits(self, object arrays, object bounds) except *:
        limits, pinned = _own_limits(arrays), np.flatnonzero(arrays.fixed_start < NEVER)
        self.has_limits = (limits < NEVER).any()
        limits = bounds.latest_ends(limits.tolist()) if self.has_limits else limits
        self.latest_end = <const int64_t*>self.borrow(limits, "int64")
        self.fixed_start = <const int64_t*>self.borrow(arrays.fixed_start, "int64")
        self.pinned, self.pinned_count = <const int32_t*>self.borrow(pinned, "int32"), len(pinned)
        self.pause_count, self.budget_count = len(arrays.working.pause_at), len(arrays.budgets.limits)
        self.pause_at = <const int64_t*>self.borrow(arrays.working.pause_at, "int64")
        self.paused = <const int64_t*>self.borrow(arrays.working.paused, "int64")
        self.real_release = <const int64_t*>self.borrow(arrays.real_release, "int64")
        self.real_due = <const int64_t*>self.borrow(arrays.real_due, "int64")
        self.real_deadline = <const int64_t*>self.borrow(arrays.real_deadline, "int64")
        self.spending = <const int64_t*>self.borrow(arrays.budgets.spending, "int64")
        self.limits = <const int64_t*>self.borrow(arrays.budgets.limits, "int64")


def _own_limits(arrays):
    return np.minimum(arrays.working.until(arrays.real_deadline), arrays.fixed_start + arrays.longest)


def _latest_starts(arrays, bounds):
    """For no task to be late, and the project to end at its lower bound."""
    horizon = max(bounds.makespan, 0 if arrays.makespan_rate else arrays.due[arrays.late_rate > 0].max(initial=0))
    limits = np.minimum(np.where(arrays.late_rate > 0, np.minimum(arrays.due, horizon), horizon), _own_limits(arrays))
    return np.array(bounds.latest_ends(limits.tolist()) - arrays.shortest, float)


def _shares(values):
    return (values - values.min()) / max(1, np.ptp(values)) if len(values) else values


def _loads(arrays):
    loads = np.zeros(len(arrays.duration))
    for users, steps in zip(arrays.packing.users, arrays.packing.steps):
        loads[list(users)] += np.array(list(users.values()), float) / max([level for _, level in steps])
    return loads * arrays.duration
