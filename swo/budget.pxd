from libc.stdint cimport int64_t

from swo.arena cimport Arena


cdef enum Stop:
    RUNNING
    TIME_LIMIT
    ITERATIONS
    STALL
    TARGET
    BUDGET
    OPTIMAL
    INFEASIBLE
    CALLBACK
    CANCELLED
    INTERRUPTED
    FAILED


cdef class Budget(Arena):
    # Effort so far, which the domain adds to. A unit is about a nanosecond, but is counted and never timed,
    # so that a run which ends by its work repeats exactly.
    cdef public int64_t work
    cdef public int64_t work_limit
    cdef public int64_t target_cost
    cdef public object on_poll     # called with the GIL a few dozen times a second
    cdef readonly object error     # what a callback or a Python domain raised

    cdef Stop reason               # the first rule that fired
    cdef int64_t iteration_limit
    cdef int64_t stall_limit
    cdef int64_t iterations_done
    cdef double started
    cdef double search_started     # once set-up was done; 0 until work_left() is first asked
    cdef int64_t setup_work
    cdef double deadline
    cdef double next_poll
    cdef object cancel

    # Whether to wind up now. Long steps ask at least every few milliseconds; asking costs a clock reading.
    cdef bint spent(self) noexcept nogil
    # The same at the end of an iteration, where the limits on iterations apply too.
    cdef bint spent_after(self, int64_t iterations, int64_t since_best) noexcept nogil
    # How much more work the limits allow, or INFINITY. Only under a time limit does that depend on the clock.
    cdef double work_left(self, double iteration_work) noexcept nogil
    cdef void halt(self, Stop reason) noexcept nogil
    # Ends the run for an exception, which solve() raises again. Ctrl-C is a stop like any other.
    cdef void fail(self, object error) noexcept
    cdef void poll(self) noexcept
