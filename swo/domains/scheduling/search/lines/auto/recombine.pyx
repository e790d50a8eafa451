"""method="recombine": auto's search, whose line schedules go to a pool that integer programming recombines."""

from libc.math cimport INFINITY
from libc.stdint cimport int32_t

from swo.arena cimport copy_out
from swo.budget cimport Budget
from swo.core cimport Score
from swo.domains.scheduling.search.lines.auto.domain cimport AutoScheduler
from swo.domains.scheduling.search.lines.snapshot cimport Snapshot, score_line
from swo.rng cimport Rng
from swo.domains.scheduling.search.lines.tuning cimport RESERVED_SHARE

from swo.domains.scheduling.search.lines.auto.column_pool import ColumnPool


cdef class RecombiningScheduler(AutoScheduler):
    cdef object pool
    cdef bint has_reserved

    def __init__(self, preparation):
        super().__init__(preparation)
        self.pool = ColumnPool(preparation.arrays)

    cdef Score improve(self, Score score, Rng* rng, Budget budget) noexcept nogil:
        cdef double left = budget.work_left(self.slice_length)
        if not self.has_reserved:
            self.has_reserved, self.reserve = True, RESERVED_SHARE * left if left < INFINITY else 0
        score = AutoScheduler.improve(self, score, rng, budget)
        if not self.is_built:
            return score
        cdef bint is_last = budget.work_left(self.slice_length) - self.slice_length <= self.reserve and self.reserve
        self.latest.save(self.schedule)
        with gil:
            try:
                self.contribute(self.latest)
                if (is_last or (self.turn_left <= 0 and not self.reserve)) and not budget.spent():
                    self.recombine(budget)
            except BaseException as error:
                budget.fail(error)
        if is_last:
            self.reserve = self.turn_left = 0
        return self.walk.best.score(self.rows)

    cdef void contribute(self, Snapshot snapshot) except *:
        cdef int32_t number, first, count
        cdef Score score
        if snapshot.standing.faults:
            return
        lines = []
        for number in range(self.plant.line_count - self.plant.has_bin):
            first, count = snapshot.first[number], snapshot.first[number + 1] - snapshot.first[number]
            if count:
                score = score_line(self.plant, number, snapshot.tasks + first, count, NULL, self.rows)
                tasks = copy_out(snapshot.tasks + first, count, "int32")
                lines.append((number, tasks, score.cost, self.rows[count - 1].end))
        self.pool.add(lines, snapshot.standing.cost)

    cdef void recombine(self, Budget budget) except *:
        if self.walk.best.standing.faults:
            return
        self.contribute(self.walk.best)
        sequences = self.pool.recombine(budget)
        if sequences is not None:
            if self.breeder is not None:
                self.breeder.finish_child()
            self.load(sequences)
            self.walk.refresh()
