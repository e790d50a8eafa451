"""Takes out one large independent set after another, and leaves the rest to the memetic search.

After Wu and Hao (2012). It works in rounds, each with several times the effort of the last. Once the
budget is too short for more than a few, one last round is paced to use it all.
"""

from libc.stdint cimport INT32_MAX, int32_t, int64_t
from libc.string cimport memcpy, memset

from swo.budget cimport Budget
from swo.domains.coloring.auto.local.improver cimport ClassSorter, Improver
from swo.domains.coloring.auto.local.memetic cimport Memetic
from swo.domains.coloring.auto.sets.large cimport LargeSets
from swo.domains.coloring.graph.adjacency cimport BitGraph, BitSubgraph, Graph
from swo.domains.coloring.tuning cimport (
    EFFORT_GROWTH, FIRST_EFFORT, LAST_ROUND_GROWTH, RESIDUE, RESIDUE_SHARE, SLICE_WORK,
)
from swo.rng cimport Rng


cdef class Extraction(Improver):
    cdef Graph graph
    cdef BitSubgraph residue
    cdef LargeSets sets
    cdef Memetic memetic
    cdef ClassSorter sorter
    cdef int32_t* color      # this round's; -1 until a set takes the vertex
    cdef int32_t used
    cdef int32_t* vertices   # those of the residue
    cdef int32_t* scratch
    cdef int32_t set_colors  # the colours below this stay as extracted
    cdef int32_t residue_missing
    cdef bint has_attempt
    cdef double effort
    cdef Budget budget
    cdef int64_t work        # its own in all
    cdef int64_t first_work  # the budget's, when it began
    cdef bint is_last_round
    cdef double mean_size    # of the last round's sets
    cdef double residue_work  # what the last round leaves for the memetic search
    cdef int64_t round_work  # spent on sets
    cdef int64_t due         # work until this set is taken, or until the memetic search is given up

    def __init__(self, Graph graph, int32_t most_colors, Budget budget not None):
        self.graph, self.budget = graph, budget
        self.residue = BitSubgraph(graph, RESIDUE)
        self.sets = LargeSets(graph)
        self.memetic = Memetic(graph, RESIDUE, RESIDUE)
        self.sorter = ClassSorter(graph.size)
        self.color = self.take_ints(graph.size)
        self.attempt = self.take_ints(graph.size)
        self.vertices = self.take_ints(graph.size)
        self.scratch = self.take_ints(graph.size)
        self.effort = FIRST_EFFORT
        self.begin_round()

    cdef void aim(self, int32_t target, const int32_t* start, const double* blame, Rng* rng) noexcept nogil:
        cdef int32_t size = self.graph.size
        self.target, self.missing = target, INT32_MAX
        if self.has_attempt:
            self.missing = self.sorter.keep_largest(self.attempt, size, size, target, self.attempt)

    cdef int64_t run(self, int64_t work, Rng* rng) noexcept nogil:
        cdef int64_t step, done = 0
        self.first_work = self.first_work or self.budget.work
        while done < work and self.missing:
            if self.sets.left:
                step = self.sets.run(min(self.due, work - done), rng)
                self.round_work += step
            else:
                step = self.memetic.run(work - done, rng)
            done += step
            self.due -= step
            if self.sets.left and (self.due <= 0 or self.sets.best_size == self.sets.left):
                done += self.take_set(rng)
            elif not self.sets.left:
                self.review_residue(rng)
        self.work += done
        return done

    cdef double work_left(self) noexcept nogil:
        """Its own part of the budget, if its share stays as it was."""
        return self.budget.work_left(SLICE_WORK) * min(1.0, self.work / (self.budget.work - self.first_work + 1.0))

    cdef void begin_round(self) noexcept nogil:
        memset(self.color, -1, self.graph.size * sizeof(int32_t))
        self.used = self.set_colors = self.round_work = 0
        self.sets.refill()
        self.allow_next_set()

    cdef void allow_next_set(self) noexcept nogil:
        cdef double sets_left, effort = self.effort
        if self.is_last_round and self.sets.left > RESIDUE:
            sets_left = (self.sets.left - RESIDUE) / self.mean_size + 1
            effort = (self.work_left() - self.residue_work) / (sets_left * (self.sets.left + RESIDUE) / 2)
            self.effort = effort = max(effort, FIRST_EFFORT)
        self.due = 1 + <int64_t>(effort * self.sets.left * (1 if self.sets.left > RESIDUE else 0.5))

    cdef int64_t take_set(self, Rng* rng) noexcept nogil:
        cdef int32_t vertex
        self.set_colors += self.sets.left > RESIDUE
        for vertex in self.sets.best[:self.sets.best_size]:
            self.color[vertex] = self.used
        self.used += 1
        cdef int64_t work = self.sets.withdraw_best(self.effort * self.sets.left)
        self.allow_next_set()
        if not self.sets.left:
            self.note()
            self.mean_size = <double>self.graph.size / self.used
            self.memetic.graph = self.induce_residue(&work)
            self.aim_lower(rng)
        return work

    cdef BitGraph induce_residue(self, int64_t* work) noexcept nogil:
        cdef int32_t vertex, count = 0
        for vertex in range(self.graph.size):
            self.vertices[count] = vertex
            count += self.color[vertex] >= self.set_colors
        return self.residue.induce(self.vertices, count, work)

    cdef void aim_lower(self, Rng* rng) noexcept nogil:
        cdef int32_t place, size = self.memetic.graph.size, colors = self.used - self.set_colors
        self.due = self.round_work // 2
        if colors < 2:
            self.is_last_round = False
            self.next_round()
            return
        for place in range(size):
            self.scratch[place] = self.color[self.vertices[place]] - self.set_colors
        self.sorter.keep_largest(self.scratch, size, colors, colors - 1, self.scratch)
        self.memetic.aim(colors - 1, self.scratch, NULL, rng)
        self.residue_missing = INT32_MAX

    cdef void review_residue(self, Rng* rng) noexcept nogil:
        cdef int32_t place, color
        if self.memetic.missing < self.residue_missing:
            self.residue_missing = self.memetic.missing
            for place in range(self.memetic.graph.size):
                color = self.memetic.attempt[place]
                self.color[self.vertices[place]] = -1 if color < 0 else self.set_colors + color
            self.used = self.set_colors + self.memetic.target
            self.note()
        if not self.memetic.missing:
            self.aim_lower(rng)
        elif self.due <= 0:
            self.next_round()

    cdef void next_round(self) noexcept nogil:
        cdef double left = self.work_left()
        if self.is_last_round and self.memetic.missing and left < self.round_work:
            self.due = <int64_t>left + SLICE_WORK
            return
        self.effort *= EFFORT_GROWTH
        self.is_last_round = left < LAST_ROUND_GROWTH * self.round_work
        self.residue_work = RESIDUE_SHARE * RESIDUE / self.graph.size * left
        self.begin_round()

    cdef void note(self) noexcept nogil:
        cdef int32_t size = self.graph.size
        cdef int32_t missing = self.sorter.keep_largest(self.color, size, self.used, self.target, self.scratch)
        if missing < self.missing:
            self.missing, self.has_attempt = missing, True
            memcpy(self.attempt, self.scratch, size * sizeof(int32_t))
