# cython: language_level=3, boundscheck=False, wraparound=False
"""A plain, deterministic TABU search (Glover and Laguna, 1997) for the cable plants.

Each step makes the best move of one task to another place. The task may then not move for a while, unless that
would give a new best.
"""

from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport INT64_MAX, int64_t

import time

import numpy as np

cdef int64_t FORBIDDEN_COST = 100_000


cdef class Tabu:
    cdef const int64_t[:, ::1] duration, setup
    cdef const int64_t[::1] release, due, weight
    cdef int64_t[:, ::1] tasks  # by line, in order
    cdef int64_t[::1] counts, costs, line_of, free_at
    cdef int64_t total, best

    def __init__(self, arrays):
        size, lines = arrays.duration.shape
        self.duration, self.setup = arrays.duration, arrays.setup
        self.release, self.due, self.weight = arrays.release, arrays.due, arrays.weight
        self.tasks = np.zeros((lines, size + 1), np.int64)
        self.counts, self.costs = np.zeros((2, lines), np.int64)
        self.line_of, self.free_at = np.zeros((2, size), np.int64)

    def search(self, double seconds):
        """Each line's tasks in the best schedule."""
        cdef int64_t step = 0, task, line, place, size = len(self.due)
        deadline = time.perf_counter() + seconds
        for task in np.argsort(self.due, kind="stable"):
            _, line, place = self.best_place(task, -1, -1)
            self.put(task, line, place)
        self.best = INT64_MAX
        while True:
            if self.total < self.best:
                self.best = self.total
                kept = [list(self.tasks[line, :count]) for line, count in enumerate(self.counts)]
            if time.perf_counter() > deadline:
                return kept
            PyErr_CheckSignals()
            step += 1
            self.move(step, size // 4 + step % 7)

    cdef void move(self, int64_t step, int64_t tenure) noexcept:
        cdef int64_t task, home, origin, total, line, place
        cdef (int64_t, int64_t, int64_t, int64_t) chosen = (INT64_MAX, -1, 0, 0)
        for task in range(self.due.shape[0]):
            home, origin = self.line_of[task], self.lift(task)
            total, line, place = self.best_place(task, home, origin)
            if total < chosen[0] and (self.free_at[task] <= step or total < self.best):
                chosen = total, task, line, place
            self.put(task, home, origin)
        total, task, line, place = chosen
        if task >= 0:
            self.lift(task)
            self.put(task, line, place)
            self.free_at[task] = step + tenure

    cdef (int64_t, int64_t, int64_t) best_place(self, int64_t task, int64_t home, int64_t origin) noexcept:
        """The total cost, the line and the place."""
        cdef (int64_t, int64_t, int64_t) found = (INT64_MAX, 0, 0)
        cdef int64_t line, place, total
        for line in range(self.counts.shape[0]):
            for place in range(self.counts[line] + 1 if self.duration[task, line] >= 0 else 0):
                total = self.total - self.costs[line] + self.cost_with(line, task, place)
                if total < found[0] and (line != home or place != origin):
                    found = total, line, place
        return found

    cdef int64_t cost_with(self, int64_t line, int64_t extra, int64_t place) noexcept:
        """Of a line, with an extra task in that place unless it is -1."""
        cdef int64_t index, task, setup, before = -1, end = 0, cost = 0
        for index in range(self.counts[line] + (extra >= 0)):
            task = extra if index == place else self.tasks[line, index - (0 <= place < index)]
            setup = self.setup[before, task] if before >= 0 else 0
            end = max(end + max(0, setup), self.release[task]) + self.duration[task, line]
            cost += (FORBIDDEN_COST if setup < 0 else setup) + self.weight[task] * max(0, end - self.due[task])
            before = task
        return cost

    cdef int64_t lift(self, int64_t task) noexcept:
        cdef int64_t line = self.line_of[task], place = 0, index
        while self.tasks[line, place] != task:
            place += 1
        for index in range(place, self.counts[line]):
            self.tasks[line, index] = self.tasks[line, index + 1]
        self.resize(line, -1)
        return place

    cdef void put(self, int64_t task, int64_t line, int64_t place) noexcept:
        cdef int64_t index
        for index in range(self.counts[line], place, -1):
            self.tasks[line, index] = self.tasks[line, index - 1]
        self.tasks[line, place], self.line_of[task] = task, line
        self.resize(line, 1)

    cdef void resize(self, int64_t line, int64_t change) noexcept:
        self.counts[line] += change
        self.total -= self.costs[line]
        self.costs[line] = self.cost_with(line, -1, -1)
        self.total += self.costs[line]
