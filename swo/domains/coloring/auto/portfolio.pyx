"""A race of local searches. Each works its own way down, and the further behind it is, the less time it gets.

How few vertices a search has left uncoloured says little: some stay one short for ever, while others
close in slowly and surely. How few colours it has reached says a lot.
"""

cimport cython
from libc.stdint cimport INT32_MAX
from libc.string cimport memcpy

from swo.domains.coloring.graph.adjacency cimport Graph

cdef double LEAST_SHARE = 0.03
# With one colour between the bound and the best. It falls with a wider gap, and as the run goes on.
cdef double CLIQUE_SHARE = 1
cdef double CLIQUE_WORK_TO_HALVE = 2e9
# A search keeps to a target for as much work as it has done before, and at least for this much.
cdef int64_t LEAST_TARGET_WORK = 20_000_000


cdef double share_at(int32_t lag) noexcept nogil:
    return max(LEAST_SHARE, 1 / (1.0 + lag) ** 2)


@cython.final
cdef class Portfolio(Arena):
    def __init__(self, Graph graph, first_vertex, most_colors, enough, limit, opener, list improvers, cliques):
        self.first_vertex = first_vertex
        self.size = graph.size
        self.enough = enough
        self.limit = INT32_MAX if limit is None else min(limit, INT32_MAX)
        self.fewest = self.take_ints(graph.size)
        self.best = self.take_ints(graph.size)
        self.used = self.missing = INT32_MAX
        self.opener = opener
        self.improvers = improvers
        self.count = len(improvers)
        self.runners = <Runner*>self.take(self.count, sizeof(Runner))
        for place, improver in enumerate(improvers):
            self.runners[place].improver = <void*><Improver?>improver
            self.runners[place].color = self.take_ints(graph.size)
        self.cliques = cliques
        self.sorter = ClassSorter(most_colors)
        self.scratch = self.take_ints(graph.size)

    cdef bint offer(self, const int32_t* color, int32_t colors) noexcept nogil:
        cdef int32_t missing = self.sorter.keep_largest(color, self.size, colors, colors, self.scratch)
        cdef bint has_fewer = not missing and self.sorter.kept < self.used
        if has_fewer:
            self.used = self.sorter.kept
            memcpy(self.fewest, self.scratch, self.size * sizeof(int32_t))
        if self.sorter.kept > self.limit:
            missing = self.sorter.keep_largest(color, self.size, colors, self.limit, self.scratch)
        if missing >= self.missing and (missing or not has_fewer):
            return False
        self.best, self.scratch, self.missing = self.scratch, self.best, missing
        return True

    cdef void start_from(self, const int32_t* color, int32_t colors) noexcept nogil:
        cdef Runner* runner
        cdef int32_t place
        for place in range(self.count if self.count > 1 else 0):
            runner = self.runners + place
            self.sorter.keep_largest(color, self.size, colors, colors, runner.color)
            runner.reached, runner.colors = min(self.sorter.kept, self.enough + 1), self.sorter.kept

    cdef void write_best(self, int32_t* color) noexcept nogil:
        memcpy(color + self.first_vertex, self.best, self.size * sizeof(int32_t))

    cdef bint step(self, int64_t work, const double* blame, Rng* rng, int64_t* spent) noexcept nogil:
        cdef Runner* due = self.runners
        cdef int32_t place
        cdef int64_t before
        if self.opener is not None and not self.opener.finished:
            return self.open(work, rng, spent)
        if not self.count:
            spent[0] += work
            return False
        for place in range(1, self.count):
            if self.runners[place].clock < due.clock:
                due = self.runners + place
        if self.cliques is not None and self.clique_clock <= due.clock:
            self.seek_clique(work, rng, spent)
            return False
        before = due.work
        cdef bint improved = self.race(due, <Improver>due.improver, work, blame, rng)
        spent[0] += due.work - before
        return improved

    cdef bint open(self, int64_t work, Rng* rng, int64_t* spent) noexcept nogil:
        if not self.opener.target:
            self.opener.aim(min(self.used - 1, self.enough), NULL, NULL, rng)
        spent[0] += self.opener.run(work, rng)
        self.lower_bound = max(self.lower_bound, 3 * self.opener.found_odd_cycle)
        return self.opener.finished and self.offer(self.opener.attempt, self.opener.target)

    cdef void seek_clique(self, int64_t work, Rng* rng, int64_t* spent) noexcept nogil:
        cdef int32_t conclusive = min(self.used - 1, self.limit) + 1
        cdef int64_t done = self.cliques.run(work, conclusive, rng)
        self.lower_bound = max(self.lower_bound, self.cliques.largest)
        self.clique_clock += (
            done * max(1, conclusive - self.lower_bound) / CLIQUE_SHARE * (1 + self.clique_clock / CLIQUE_WORK_TO_HALVE)
        )
        spent[0] += done

    cdef bint race(self, Runner* runner, Improver improver, int64_t work, const double* blame, Rng* rng) noexcept nogil:
        cdef int32_t missing, target = self.next_target(runner, improver)
        cdef int64_t done = 0
        cdef bint has_shown_nothing, improved = False
        if target != improver.target:
            if target >= self.used:  # The best colouring would hand it a success that it has not earned.
                self.sorter.keep_largest(runner.color, self.size, runner.colors, target, self.scratch)
            else:
                self.sorter.keep_largest(self.fewest, self.size, self.used, target, self.scratch)
            improver.aim(target, self.scratch, blame, rng)
            runner.aimed_at = runner.work
            done = 20 * self.size
            missing = INT32_MAX
        else:
            missing = improver.missing
        done += improver.run(work, rng)
        if improver.missing < missing and (not improver.missing or improver.missing < self.missing):
            improved = self.offer(improver.attempt, target)
            done += 10 * self.size
        if not improver.missing:
            self.sorter.keep_largest(improver.attempt, self.size, target, target, runner.color)
            runner.reached = runner.colors = self.sorter.kept
        runner.work += done
        has_shown_nothing = improver.missing == INT32_MAX
        runner.clock += done / share_at(0 if has_shown_nothing else runner.reached - self.used)
        return improved

    cdef int32_t next_target(self, Runner* runner, Improver improver) noexcept nogil:
        """One fewer than it has reached; in turns with what is really wanted, which may happen to be easier."""
        if not runner.reached:
            runner.reached, runner.colors = min(self.used, self.enough + 1), self.used
            memcpy(runner.color, self.fewest, self.size * sizeof(int32_t))
        cdef int32_t wanted = min(self.used - 1, self.limit, runner.reached - 1)
        cdef int32_t own = runner.reached - 1 if runner.reached - 2 != self.limit else self.limit
        if not improver.target or not improver.missing:
            return own
        if runner.work < runner.aimed_at + max(LEAST_TARGET_WORK, runner.aimed_at):
            return improver.target
        return wanted if improver.target == own else own
