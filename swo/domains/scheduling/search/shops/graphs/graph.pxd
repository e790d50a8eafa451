from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.domains.scheduling.search.shops.shop cimport Shop

# A task. One more follows the last, and stands for no task: its times are all 0.
ctypedef struct Operation:
    int64_t end       # its head and its duration
    int64_t tail      # the longest path from its start on
    int64_t ready     # its head by its release and its links alone
    int64_t rest      # the longest path from its end on, through one of its links
    int64_t duration
    int32_t before    # on its line
    int32_t after
    int32_t previous  # in its job, where every job is a chain
    int32_t following
    int32_t place     # in the topological order
    int32_t way


cdef class Graph(Arena):
    # The disjunctive graph of a shop, with the lines' sequences chosen.
    cdef Shop shop
    cdef int32_t size
    cdef bint has_chains     # every task has at most one link each way, no link a lag, and no task a release
    cdef bint keeps_tails
    cdef Operation* tasks
    cdef int64_t* release
    cdef int32_t* order
    cdef int32_t* first_on   # by line
    cdef int32_t* last_on
    cdef int32_t* carried
    cdef int64_t* carried_in  # by task: the last move that carried it
    cdef int64_t moves
    cdef int32_t last_changed  # the last place that the latest move touched
    cdef int32_t low         # the window: the places that may change, and whose times are kept up to date
    cdef int32_t high
    cdef int64_t makespan    # the longest path through the window
    cdef int32_t critical    # unless the window is the whole: the last task in it on such a path
    cdef int64_t work

    # It opens the window to the whole.
    cdef void load(self, const int32_t* order, const int32_t* ways) noexcept nogil
    # Puts a task between two neighbours on the line of `way`. False, with nothing changed, if that closes a cycle.
    cdef bint move(self, int32_t task, int32_t way, int32_t before, int32_t after) noexcept nogil
    # A predecessor that it is ready after, or no task.
    cdef int32_t awaited(self, int32_t task) noexcept nogil
    cdef void link(self, int32_t line, int32_t before, int32_t after) noexcept nogil
    cdef bint carry(self, int32_t source, int32_t target) noexcept nogil
    cdef void update(self, int32_t first, int32_t last) noexcept nogil
    cdef void measure(self) noexcept nogil
