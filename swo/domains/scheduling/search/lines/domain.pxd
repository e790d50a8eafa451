from libc.stdint cimport int32_t

from swo.budget cimport Budget
from swo.core cimport CompiledDomain, Score
from swo.domains.scheduling.search.lines.analyzer cimport Analyzer
from swo.domains.scheduling.search.lines.inserter cimport Inserter
from swo.domains.scheduling.search.lines.plant cimport Plant
from swo.domains.scheduling.search.lines.sacrifice cimport Sacrifices
from swo.domains.scheduling.search.lines.schedule cimport WorkingSchedule
from swo.domains.scheduling.search.lines.snapshot cimport Placement, Snapshot
from swo.rng cimport Rng
from swo.prioritizers.sorts cimport Ranker


cdef class LineScheduler(CompiledDomain):
    # What the methods share. The engine's latest solution is `latest`, and `rows` once that is scored.
    cdef Plant plant
    cdef WorkingSchedule schedule
    cdef Inserter inserter
    cdef Analyzer analyzer
    cdef Sacrifices sacrifices  # or None
    cdef Ranker ranker
    cdef Snapshot latest
    cdef Placement* rows
    cdef Placement* kept
    cdef object cost_unit

    cdef void order_by_due_date(self, int32_t* order) noexcept nogil
    # A construction in linear time: each task tries only places near the ends of the lines.
    cdef bint build_quickly(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil
    # Fills the schedule from each line's tasks in order.
    cdef void load(self, object sequences) except *
    cdef Score score_schedule(self) noexcept nogil
