from libc.stdint cimport int32_t, int64_t, uint8_t

from swo.arena cimport Arena
from swo.core cimport Score
from swo.domains.scheduling.search.floor cimport Rules
from swo.domains.scheduling.search.lines.plant cimport Plant
from swo.domains.scheduling.search.lines.sequence cimport Place
from swo.domains.scheduling.search.lines.snapshot cimport Placement
from swo.domains.scheduling.search.lines.timed.curve cimport Curve, Piece, Segment
from swo.domains.scheduling.search.lines.timed.segments cimport Step

# A line's tasks in order. Their curves are worked out when they are wanted, so a search that moves along is quick.
ctypedef struct Track:
    const Rules* rules
    int32_t* tasks
    int32_t count
    int32_t forward_until  # the tasks before this index have their forward curves
    int32_t backward_from
    int32_t changes        # since it was timed
    double price
    Piece[2] closing       # its share of the makespan, in reversed time

# `tasks` are to take the place of `removed` others from `first` on.
ctypedef struct Edit:
    Track* track
    int32_t first
    int32_t removed
    int32_t count
    int32_t* tasks
    double price           # of the line after it, once that is asked; and so with the rest
    int64_t last_end
    Curve* curves


cdef class Timeline(Arena):
    # A schedule with idle time on purpose. A task may move only `reach` from its end, unless it is free, or until its
    # line is timed again. That keeps the curves short.
    cdef Plant plant
    cdef Track* tracks
    cdef Place* places       # by task, as are the next four; an index counts from 0
    cdef int64_t* ends       # in working time
    cdef uint8_t* is_free
    cdef Curve* forward
    cdef Curve* backward
    cdef int64_t reach
    cdef int32_t most_pieces
    cdef double penalty
    cdef int64_t work
    cdef Piece origin
    cdef Segment* segments
    cdef Piece* room
    cdef int64_t* starts

    cdef Edit new_edit(self) except *
    cdef void clear(self) noexcept nogil
    # The task gets about that real end. The line has to be timed before anything is priced.
    cdef void append(self, Track* track, int32_t task, int64_t end) noexcept nogil
    # Each line pays `rate` for what lies past `goal`. Times them all.
    cdef void reprice(self, double penalty, int64_t goal, double rate) noexcept nogil
    cdef void time(self, Track* track) noexcept nogil
    # What the edit adds to the price; or else some figure above `most`.
    cdef double change_by(self, Edit* edit, double most) noexcept nogil
    cdef void apply(self, Edit* edit) noexcept nogil
    # Of a task that runs.
    cdef int64_t real_end(self, int32_t task) noexcept nogil
    cdef int32_t first_ending_from(self, const Track* track, int64_t time) noexcept nogil
    # Exactly, with a row for each task. The lines have to be timed.
    cdef Score score(self, Placement* rows) noexcept nogil

    cdef Step step_at(self, const Track* track, int32_t index) noexcept nogil
    cdef Curve before(self, Track* track, int32_t index) noexcept nogil
    cdef Curve onward(self, Track* track, int32_t index) noexcept nogil
    cdef Curve then(self, Curve curve, const Step* step, int64_t since, int64_t last) noexcept nogil
    cdef int64_t trace_back(self, Track* track, int32_t first, int32_t last, int64_t time) noexcept nogil
    cdef void straighten(self, Track* track) noexcept nogil
    cdef int64_t fit_makespan(self) noexcept nogil
