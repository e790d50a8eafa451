from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.budget cimport Budget
from swo.domains.scheduling.search.lines.inserter cimport Inserter
from swo.domains.scheduling.search.lines.auto.walk cimport Walk
from swo.domains.scheduling.search.lines.auto.descent cimport Descent
from swo.domains.scheduling.search.lines.auto.population cimport Population
from swo.domains.scheduling.search.lines.schedule cimport WorkingSchedule, Standing
from swo.rng cimport Rng


cdef class Breeder(Arena):
    cdef Walk walk
    cdef WorkingSchedule schedule
    cdef Inserter inserter
    cdef Descent descent
    cdef Population population
    cdef int32_t* order
    cdef bint has_child         # in the schedule
    cdef int32_t idle_kicks     # since the child last improved
    cdef int32_t idle_children  # since the population's best did
    cdef Standing leader        # of this population
    cdef Standing record        # of all

    # Goes on until the walk has done `work`.
    cdef void run(self, int64_t work, Rng* rng, Budget budget) noexcept nogil
    # Before another search takes the schedule.
    cdef void finish_child(self) noexcept nogil
    cdef void start_child(self, Rng* rng, Budget budget) noexcept nogil
    cdef void set_prices(self, Rng* rng) noexcept nogil
    cdef void kick_child(self, Rng* rng, Budget budget) noexcept nogil
