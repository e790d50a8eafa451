"""Builds an active schedule: each task of a sequence takes the first gap on its line that is long enough.

Backward, time runs from the end of the schedule, and successors come first.
"""

cimport cython
from libc.string cimport memset

from swo.domains.scheduling.search.shops.shop cimport Link
from swo.domains.scheduling.search.shops.tuning cimport LONGEST_LOOK_BACK

import numpy as np


@cython.final
cdef class GapFiller(Arena):
    def __init__(self, Graph graph, arrays):
        cdef Run* runs = <Run*>self.take(len(arrays.option_line), sizeof(Run))
        cdef int32_t line, count
        self.graph, self.counts = graph, self.take_ints(arrays.line_count)
        self.ranker = Ranker(graph.size)
        self.runs = <Run**>self.take(arrays.line_count, sizeof(Run*))
        for line, count in enumerate(np.bincount(arrays.option_line, minlength=arrays.line_count).tolist()):
            self.runs[line], runs = runs, runs + count

    cdef void arrange(self, Draft* draft, bint is_backward) noexcept nogil:
        cdef const int32_t* first = self.graph.shop.first_out if is_backward else self.graph.shop.first_in
        cdef const Link* links = self.graph.shop.links_out if is_backward else self.graph.shop.links_in
        cdef double* key = self.ranker.key
        cdef int32_t task, index
        for task in draft.sequence[:self.graph.size]:
            for index in range(first[task], first[task + 1]):
                key[task] = min(key[task], key[links[index].after if is_backward else links[index].before])
        self.ranker.sort(draft.sequence, self.graph.size)

    cdef int64_t fill(self, Draft* draft, bint is_backward, bint may_choose) noexcept nogil:
        cdef const int32_t* first = self.graph.shop.first_out if is_backward else self.graph.shop.first_in
        cdef const Link* links = self.graph.shop.links_out if is_backward else self.graph.shop.links_in
        cdef const int32_t* first_way = self.graph.shop.first_way
        cdef const int64_t* durations = self.graph.shop.way_duration
        cdef Run* runs
        cdef int32_t task, index, way, other, gap, line
        cdef int64_t ready, start, soonest = 0, makespan = 0
        memset(self.counts, 0, self.graph.shop.machine_count * sizeof(int32_t))
        for task in draft.sequence[:self.graph.size]:
            ready = 0 if is_backward else self.graph.release[task]
            way = first_way[task] if may_choose else draft.way[task]
            for index in range(first[task], first[task + 1]):
                other = links[index].after if is_backward else links[index].before
                ready = max(ready, draft.end[other] + links[index].lag)
            if may_choose and first_way[task + 1] - first_way[task] > 1:
                for other in range(first_way[task], first_way[task + 1]):
                    start = ready
                    self.first_gap(other, &start)
                    if other == first_way[task] or start + 2 * durations[other] < soonest:  # Work counts twice.
                        way, soonest = other, start + 2 * durations[other]
            gap, line = self.first_gap(way, &ready), self.graph.shop.way_line[way]
            runs = self.runs[line]
            for index in range(self.counts[line], gap, -1):
                runs[index] = runs[index - 1]
            runs[gap], self.counts[line] = Run(ready, ready + durations[way]), self.counts[line] + 1
            draft.way[task], draft.start[task], draft.end[task] = way, ready, ready + durations[way]
            makespan = max(makespan, draft.end[task])
        return makespan

    cdef inline int32_t first_gap(self, int32_t way, int64_t* start) noexcept nogil:
        cdef int32_t line = self.graph.shop.way_line[way], count = self.counts[line], gap = count
        cdef const Run* runs = self.runs[line]
        while gap and runs[gap - 1].end > start[0]:
            if count - gap == LONGEST_LOOK_BACK:
                start[0] = runs[gap - 1].end
                break
            gap -= 1
        self.graph.work += 20 + 2 * (count - gap)
        while gap < count and start[0] + self.graph.shop.way_duration[way] > runs[gap].start:
            start[0], gap = max(start[0], runs[gap].end), gap + 1
        return gap
