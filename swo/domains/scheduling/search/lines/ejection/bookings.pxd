from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.domains.scheduling.search.floor cimport Rules, cell_of
from swo.domains.scheduling.search.lines.plant cimport Plant

cdef enum:
    MOST_EJECTED = 3

# A span of a line's working time in which a task may end.
ctypedef struct Chance:
    int64_t soonest
    int64_t latest
    int64_t duration
    int64_t gate     # of its setup
    int32_t line
    int32_t task

ctypedef struct Booking:
    int64_t end
    int64_t latest   # end, for its own sake and that of all after it
    int64_t lag      # its setup and its duration
    int64_t cost
    const Chance* chance
    int32_t task
    int32_t family

# Bookings 1 .. count are tasks. The one before and the one after them never constrain.
ctypedef struct Diary:
    Booking* bookings
    int32_t count
    const Rules* rules

# `added` bookings from `first` on have replaced the chances in `removed`.
ctypedef struct Change:
    Diary* diary
    int32_t first
    int32_t added
    int32_t removed_count
    (const Chance*)[MOST_EJECTED] removed


cdef inline int64_t setup_time(const Rules* rules, int32_t before, int32_t after) noexcept nogil:
    return rules.setup_times[cell_of(rules, before, after)]


cdef inline int64_t end_after(const Chance* chance, int64_t free, int64_t setup) noexcept nogil:
    return max(max(free, chance.gate) + setup + chance.duration, chance.soonest)


cdef inline int32_t last_ending_by(const Diary* diary, int64_t time) noexcept nogil:
    cdef int32_t low = 0, size = diary.count + 1, half
    while size > 1:
        half = size // 2
        low += half * (diary.bookings[low + half].end <= time)
        size -= half
    return low


cdef class Bookings(Arena):
    # A schedule that breaks no rule, but may leave out any task. Whether a task fits is known in constant time.
    cdef Plant plant
    cdef Chance* chances
    cdef int64_t* first_chance  # by task, and one more
    cdef Diary* diaries
    cdef const Chance** held    # by task, or NULL
    cdef int64_t cost           # of the tasks that run
    cdef int64_t work
    cdef Chance closing

    cdef int64_t list_chances(self, int32_t task, Chance* chances) noexcept nogil
    cdef void clear(self) noexcept nogil
    cdef int32_t index_of(self, int32_t task) noexcept nogil
    # Of the task alone and of its setup.
    cdef int64_t cost_of(self, const Chance* chance, int32_t family, int64_t end) noexcept nogil
    # Notes in `change` how to take it back. False if the line now breaks a rule, which it then has to be.
    cdef bint replace(self, Change* change, Diary* diary, int32_t first, int32_t count, const Chance* by) noexcept nogil
    cdef void take_back(self, const Change* change) noexcept nogil
    cdef bint splice(
        self, Diary* diary, int32_t first, int32_t removed, const Chance** chances, int32_t count
    ) noexcept nogil
