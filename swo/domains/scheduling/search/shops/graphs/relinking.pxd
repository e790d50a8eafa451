from libc.stdint cimport int32_t, int64_t

from swo.budget cimport Budget
from swo.domains.scheduling.search.shops.builder cimport Draft
from swo.domains.scheduling.search.shops.domain cimport ShopDomain
from swo.domains.scheduling.search.shops.graphs.flow cimport FlowSearch
from swo.domains.scheduling.search.shops.graphs.graph cimport Graph
from swo.domains.scheduling.search.shops.graphs.local cimport LocalSearch
from swo.domains.scheduling.search.shops.graphs.population cimport Member, Population
from swo.rng cimport Rng


cdef class GraphDomain(ShopDomain):
    # Runs a local search on the graph, after a flow shop has found an order of its jobs.
    cdef LocalSearch search
    cdef Graph graph
    cdef FlowSearch flow  # or None
    cdef double flow_work
    cdef const int32_t* paced
    cdef Draft best       # only its decisions and its cost
    cdef bint is_running
    cdef bint has_run
    cdef bint has_guest   # the spare draft holds a schedule from outside, from which the next run starts
    cdef int64_t epoch_began

    cdef bint orders_jobs(self, double left) noexcept nogil
    cdef bint has_an_order_of_jobs(self) noexcept nogil
    cdef void order_jobs(self, Rng* rng) noexcept nogil
    cdef void begin_run(self, const Draft* draft) noexcept nogil
    # For a fraction of a millisecond, or until the run ends.
    cdef void run(self, int64_t enough, double left, Rng* rng, Budget budget) noexcept nogil
    cdef void note_work(self, int64_t work, double left) noexcept nogil


cdef class RelinkingDomain(GraphDomain):
    cdef Population population
    cdef double time_scale
    cdef double epoch_left
    cdef double progress
    cdef double first_apart

    # These three leave the start of a run in the spare draft.
    cdef void draw_start(self, Rng* rng, Budget budget) noexcept nogil
    cdef void draw_founder(self, Rng* rng, Budget budget) noexcept nogil
    cdef void cross(self, const Member* one, const Member* other, Rng* rng) noexcept nogil
    cdef void end_run(self, double left, Budget budget) noexcept nogil
    cdef void plan_epoch(self, double left, double run_work) noexcept nogil
