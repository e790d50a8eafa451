"""The order of jobs in a shop whose jobs all pass the same stages. It gives tabu search its start.

With one line a stage, this is iterated greedy (Ruiz and Stützle, 2007) with Taillard's acceleration (1990). With more,
the order is annealed, and each later stage takes the jobs as they arrive.
"""

cimport cython
from libc.math cimport log
from libc.stdint cimport INT64_MAX
from libc.string cimport memcpy, memset

from swo.domains.scheduling.search.shops.shop cimport NONE, setup_between
from swo.domains.scheduling.search.shops.tuning cimport FLOW_HEAT, JOBS_LIFTED
from swo.prioritizers.slide cimport slide
from swo.rng cimport below, uniform

import numpy as np


@cython.final
cdef class FlowSearch(Arena):
    def __init__(self, Shop shop, arrays, routes):
        count = len(routes)
        durations, widths = arrays.option_duration[arrays.first_option[routes]], np.diff(arrays.first_option)[routes[0]]
        self.shop, self.job_count, self.stage_count = shop, count, routes.shape[1]
        self.tasks, self.widths = <int32_t*>self.borrow(routes, "int32"), <int32_t*>self.borrow(widths, "int32")
        self.durations, self.is_hybrid = <int64_t*>self.borrow(durations, "int64"), widths.max() > 1
        self.has_setups = arrays.has_setups
        self.temperature, self.makespan, self.shortest = FLOW_HEAT * durations.mean(), INT64_MAX, INT64_MAX
        self.trial = <int32_t*>self.borrow(np.argsort(-durations.sum(axis=1), kind="stable"), "int32")
        self.order, self.best, self.queue = self.take_ints(count), self.take_ints(count), self.take_ints(count)
        self.heads = self.take_longs((count + 1) * self.stage_count)
        self.tails = self.take_longs((count + 1) * self.stage_count + shop.machine_count)

    cdef void step(self, Rng* rng) noexcept nogil:
        cdef int32_t one, other, last = self.job_count - 1
        cdef int64_t makespan
        if self.shortest == INT64_MAX or not self.is_hybrid:
            makespan = self.insert_next()
            if self.placed <= last:
                return
            self.judge(self.run(self.trial, NULL) if self.is_hybrid else makespan, rng)
            for _ in range(min(1 + below(rng, JOBS_LIFTED), last)):
                slide(self.trial, below(rng, self.placed), last)
                self.placed -= 1
            return
        memcpy(self.trial, self.order, self.job_count * sizeof(int32_t))
        one, other = below(rng, self.job_count), below(rng, self.job_count)
        if below(rng, 2):
            slide(self.trial, one, other)
        else:
            self.trial[one], self.trial[other] = self.trial[other], self.trial[one]
        self.judge(self.run(self.trial, NULL), rng)

    cdef void judge(self, int64_t makespan, Rng* rng) noexcept nogil:
        cdef size_t size = self.job_count * sizeof(int32_t)
        if makespan < self.shortest:
            self.shortest = makespan
            memcpy(self.best, self.trial, size)
        if makespan - self.makespan <= -self.temperature * log(1 - uniform(rng)):
            self.makespan = makespan
            memcpy(self.order, self.trial, size)
        else:
            memcpy(self.trial, self.order, size)

    cdef int64_t insert_next(self) noexcept nogil:
        """Puts the next job where the makespan is least if each stage has one line, and returns that."""
        return self.insert(True) if self.has_setups else self.insert(False)  # Compiled twice, for speed.

    cdef inline int64_t insert(self, bint has_setups) noexcept nogil:
        cdef int32_t place, stage, job, before, after, chosen = 0, stages = self.stage_count, count = self.placed
        cdef int64_t time, other, longest, least = INT64_MAX
        cdef int64_t* row
        memset(self.heads, 0, stages * sizeof(int64_t))
        memset(self.tails + count * stages, 0, stages * sizeof(int64_t))
        for place in range(count):
            before, job = self.trial[place - 1] if place else NONE, self.trial[place]
            row, time = self.heads + place * stages, 0
            for stage in range(stages):
                other = row[stage] + (self.setup(stage, before, job) if has_setups else 0)
                time = row[stages + stage] = max(time, other) + self.durations[job * stages + stage]
        for place in range(count - 1, -1, -1):
            job, after = self.trial[place], self.trial[place + 1] if place + 1 < count else NONE
            row, time = self.tails + place * stages, 0
            for stage in range(stages - 1, -1, -1):
                other = row[stages + stage] + (self.setup(stage, job, after) if has_setups else 0)
                time = row[stage] = max(time, other) + self.durations[job * stages + stage]
        job = self.trial[count]
        for place in range(count + 1):
            before, after = self.trial[place - 1] if place else NONE, self.trial[place] if place < count else NONE
            time = longest = 0
            for stage in range(stages):
                other = self.heads[place * stages + stage] + (self.setup(stage, before, job) if has_setups else 0)
                time = max(time, other) + self.durations[job * stages + stage]
                other = self.tails[place * stages + stage] + (self.setup(stage, job, after) if has_setups else 0)
                longest = max(longest, time + other)
            if longest < least:
                least, chosen = longest, place
        slide(self.trial, count, chosen)
        self.placed += 1
        self.work += 50 + (4 + 12 * has_setups) * self.placed * stages
        return least

    cdef inline int64_t setup(self, int32_t stage, int32_t before, int32_t after) noexcept nogil:
        cdef const int32_t* tasks = self.tasks + stage
        if after == NONE:
            return 0
        before = NONE if before == NONE else tasks[before * self.stage_count]
        after = tasks[after * self.stage_count]
        return setup_between(self.shop.rules + self.shop.way_line[self.shop.first_way[after]], before, after)

    cdef int64_t run(self, const int32_t* order, Draft* draft) noexcept nogil:
        cdef int64_t* ends = self.heads  # by place in the queue
        cdef int64_t* free = self.tails
        cdef int32_t* queue = self.queue
        cdef int32_t stage, place, slot, job, line, soonest, task
        cdef int64_t end
        memcpy(queue, order, self.job_count * sizeof(int32_t))
        memset(ends, 0, self.job_count * sizeof(int64_t))
        for stage in range(self.stage_count):
            memset(free, 0, self.widths[stage] * sizeof(int64_t))
            for place in range(self.job_count):
                job, soonest, slot = queue[place], 0, place
                for line in range(1, self.widths[stage]):
                    soonest = line if free[line] < free[soonest] else soonest
                if self.has_setups:
                    free[0] += self.setup(stage, queue[place - 1] if place else NONE, job)
                end = max(free[soonest], ends[place]) + self.durations[job * self.stage_count + stage]
                free[soonest] = end
                while slot and ends[slot - 1] > end:
                    queue[slot], ends[slot] = queue[slot - 1], ends[slot - 1]
                    slot -= 1
                queue[slot], ends[slot] = job, end
                if draft:
                    task = draft.sequence[stage * self.job_count + place] = self.tasks[job * self.stage_count + stage]
                    draft.way[task] = self.shop.first_way[task] + soonest
        self.work += 100 + 20 * self.shop.size
        return ends[self.job_count - 1]
