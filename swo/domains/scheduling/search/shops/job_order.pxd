from libc.stdint cimport int32_t

from swo.arena cimport Arena
from swo.budget cimport Budget
from swo.core cimport Score
from swo.domains.scheduling.search.shops.builder cimport Draft
from swo.domains.scheduling.search.shops.dispatcher cimport Dispatcher
from swo.domains.scheduling.search.shops.shop cimport Shop
from swo.rng cimport Rng


cdef class JobOrder(Arena):
    cdef Shop shop
    cdef Dispatcher dispatcher
    cdef int32_t* jobs   # by priority; a task without a job stands for itself
    cdef int32_t count
    cdef int32_t* tasks
    cdef Score score
    cdef double usual_rise

    # Tries one job at another place, and leaves the schedule of that in the draft.
    cdef Score step(self, double heat, Draft* draft, Rng* rng, Budget budget) noexcept nogil
