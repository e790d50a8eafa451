from libc.stdint cimport int32_t, int64_t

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


cdef class PlantDomain(CompiledDomain):
    # What all searches of a plant share. `rows` hold the engine's latest solution.
    cdef Plant plant
    cdef Ranker ranker
    cdef Placement* rows
    cdef Placement* kept
    cdef object preparation
    cdef bint takes_solutions  # from a proof; the paper's method has to find its own
    cdef public bint defers_proofs
    cdef bint has_tried_proofs
    cdef Score best
    cdef int64_t best_makespan

    cdef void order_by_due_date(self, int32_t* order) noexcept nogil
    # For the end of improve(). Once in a run it raises the bound, and may return a better solution.
    cdef Score with_proofs(self, Score score, Budget budget) noexcept nogil
    cdef object raise_bound(self, double work, Budget budget)


cdef class LineScheduler(PlantDomain):
    # For plants where no task gains by waiting. The latest solution is `latest`, and `rows` once that is scored.
    cdef WorkingSchedule schedule
    cdef Inserter inserter
    cdef Analyzer analyzer
    cdef Sacrifices sacrifices  # or None
    cdef Snapshot latest

    # A construction in linear time: each task tries only places near the ends of the lines.
    cdef bint build_quickly(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil
    # Fills the schedule from each line's tasks in order.
    cdef void load(self, object sequences) except *
    cdef Score score_schedule(self) noexcept nogil
