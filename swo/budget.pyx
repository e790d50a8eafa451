# cython: binding=True
"""The rules that end a run. A Budget serves one run, and its clock starts when it is made."""

from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport INFINITY
from libc.stdint cimport INT64_MAX, INT64_MIN

cdef extern from "portable.h" nogil:
    double swo_clock()

cdef double POLL_SECONDS = 0.025

WORK_PER_SECOND = 10**9  # roughly

_STOP_NAMES = {
    TIME_LIMIT: "time_limit",
    ITERATIONS: "iterations",
    STALL: "stall",
    TARGET: "target",
    BUDGET: "budget",
    OPTIMAL: "optimal",
    INFEASIBLE: "infeasible",
    CALLBACK: "callback",
    CANCELLED: "cancelled",
    INTERRUPTED: "interrupted",
}


cdef class Budget(Arena):
    def __init__(self, time_limit=None, iterations=None, stall=None, cancel=None):
        self.started = swo_clock()
        self.deadline = INFINITY if time_limit is None else self.started + time_limit
        self.iteration_limit = INT64_MAX if iterations is None else min(iterations, INT64_MAX)
        self.stall_limit = INT64_MAX if stall is None else min(stall, INT64_MAX)
        self.work_limit = INT64_MAX
        self.target_cost = INT64_MIN
        self.cancel = cancel
        self.poll()

    def share(self, int64_t worker, int64_t workers):
        """For one of several searches side by side: the same clock and work, and its part of the iterations."""
        cdef Budget part = Budget(cancel=self.cancel)
        part.started, part.deadline, part.target_cost = self.started, self.deadline, self.target_cost
        part.work, part.work_limit = self.work, self.work_limit
        if part.reason == RUNNING or self.reason == INTERRUPTED:  # Its own first poll may have met Ctrl-C.
            part.reason = self.reason
        if self.iteration_limit < INT64_MAX:
            part.iteration_limit = self.iteration_limit // workers + (worker < self.iteration_limit % workers)
        if self.stall_limit < INT64_MAX:
            part.stall_limit = (self.stall_limit - 1) // workers + 1
        return part

    def encore(self):
        """For what follows a run that has stopped: the same deadline, and the same way to cancel it."""
        cdef Budget further = Budget(cancel=self.cancel)
        further.started, further.deadline = self.started, self.deadline
        return further

    def end(self, str stop):
        """Stops the run, under this name unless it has one. Any thread may call it."""
        for reason, name in _STOP_NAMES.items():
            if name == stop:
                self.halt(reason)
        if stop == "interrupted" and self.reason == TIME_LIMIT:  # A first construction outlasts that, but not Ctrl-C.
            self.reason = INTERRUPTED

    def reserve(self, double seconds):
        """Brings the deadline forward, to leave time for what follows the search."""
        self.deadline -= seconds

    def is_spent(self):
        return self.spent()

    @property
    def seconds(self):
        return swo_clock() - self.started

    @property
    def seconds_left(self):
        return self.deadline - swo_clock()

    @property
    def stop(self):
        return _STOP_NAMES.get(self.reason)

    cdef bint spent(self) noexcept nogil:
        cdef double now = swo_clock()
        if now >= self.next_poll:
            with gil:
                self.poll()
        if now >= self.deadline:
            self.halt(TIME_LIMIT)
        if self.work >= self.work_limit:
            self.halt(BUDGET)
        return self.reason != RUNNING

    cdef bint spent_after(self, int64_t iterations, int64_t since_best) noexcept nogil:
        self.iterations_done = iterations
        if iterations >= self.iteration_limit:
            self.halt(ITERATIONS)
        if since_best >= self.stall_limit:
            self.halt(STALL)
        return self.spent()

    cdef double work_left(self, double iteration_work) noexcept nogil:
        cdef double left = INFINITY, now = swo_clock(), pace
        if not self.search_started:
            self.search_started, self.setup_work = now, self.work
        if self.work_limit < INT64_MAX:
            left = self.work_limit - self.work
        if self.iteration_limit < INT64_MAX:
            left = min(left, (self.iteration_limit - self.iterations_done) * iteration_work)
        pace = (self.work - self.setup_work + 1e6) / (now - self.search_started + 1e-3)
        return max(1.0, min(left, (self.deadline - now) * pace))

    cdef void halt(self, Stop reason) noexcept nogil:
        if self.reason == RUNNING:
            self.reason = reason

    cdef void fail(self, object error) noexcept:
        if isinstance(error, KeyboardInterrupt):
            self.reason = INTERRUPTED
        elif self.error is None:
            self.reason = FAILED
            self.error = error

    cdef void poll(self) noexcept:
        try:
            PyErr_CheckSignals()
            if self.cancel is not None and self.cancel.is_set():
                self.halt(CANCELLED)
            if self.on_poll is not None:
                self.on_poll()
        except BaseException as error:
            self.fail(error)
        self.next_poll = swo_clock() + POLL_SECONDS
