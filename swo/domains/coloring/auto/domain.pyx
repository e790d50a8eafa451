"""SWO and local search in one cycle. SWO builds the first colouring, and keeps on telling which vertices are hard."""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport INT32_MAX, int32_t, int64_t
from libc.string cimport memcpy, memset

from swo.arena cimport Arena
from swo.budget cimport Budget
from swo.core cimport Score, better, no_solution
from swo.domains.coloring.auto.local.improver cimport ClassSorter, Improver
from swo.domains.coloring.auto.local.tabu cimport MOST_TABU_VERTICES
from swo.domains.coloring.auto.sets.cliques cimport CliqueSearch
from swo.domains.coloring.domain cimport ColoringDomain, blame_extra_colors
from swo.domains.coloring.graph.adjacency cimport Graph
from swo.domains.coloring.paper.constructor cimport Constructor
from swo.domains.coloring.tuning cimport (
    CLIQUE_SHARE, CLIQUE_WORK_TO_HALVE, COVERED_DENSITY, FIRST_SHARE, LEAST_SHARE, LEAST_TARGET_WORK,
    MOST_GREEDY_VERTICES, RESIDUE, STEP_WORK,
)
from swo.rng cimport Rng

from functools import partial

from swo.domains.coloring.auto.local.covering import Covering
from swo.domains.coloring.auto.local.extraction import Extraction
from swo.domains.coloring.auto.local.greedy import Dsatur, IteratedGreedy
from swo.domains.coloring.auto.local.memetic import Memetic
from swo.domains.coloring.auto.local.partial import Impasse, Weighting

# One search's standing in the race.
ctypedef struct Runner:
    void* improver    # an Improver; a list cannot be read without the GIL
    int32_t reached   # the fewest colours that it has found by itself, or started from
    int32_t* color    # that colouring
    int32_t colors
    double clock      # its work so far, each bit divided by the share that it had
    int64_t work
    int64_t aimed_at  # its work when it was given its present target


cdef double share_at(int32_t lag) noexcept nogil:
    """The share of time for a search that is this many colours behind the leader, whose share is 1."""
    return max(LEAST_SHARE, 1 / (1.0 + lag) ** 2)


@cython.final
cdef class Portfolio(Arena):
    """A race of local searches on one part of the graph: a run of vertices with no edge to the rest.

    Each works its own way down, and the further behind it is, the less time it gets. How few vertices a search has
    left uncoloured says little: some stay one short for ever, while others close in slowly and surely.
    How few colours it has reached says a lot.
    """

    cdef int32_t first_vertex
    cdef int32_t size
    cdef int32_t limit
    cdef int32_t enough       # colours that are sure to do, and that the searches have room for
    cdef int32_t lower_bound
    cdef int32_t* fewest      # the colouring with the fewest colours
    cdef int32_t used
    cdef int32_t* best        # the best within the limit, with -1 for `missing` vertices
    cdef int32_t missing

    cdef list improvers
    cdef Runner* runners
    cdef int32_t count
    cdef Improver opener      # runs to its end before the race starts
    cdef CliqueSearch cliques
    cdef double clique_clock
    cdef ClassSorter sorter
    cdef int32_t* scratch

    def __init__(self, Graph graph, first_vertex, most_colors, enough, limit, ingredients, budget):
        self.first_vertex = first_vertex
        self.size = graph.size
        self.enough = enough
        self.limit = limit
        self.fewest = self.take_ints(graph.size)
        self.best = self.take_ints(graph.size)
        self.used = self.missing = INT32_MAX
        self.opener = Dsatur(graph, enough) if "dsatur" in ingredients else None
        searches = (
            ("weighting", Weighting, True),
            ("memetic", Memetic, graph.rows != NULL and graph.size <= MOST_TABU_VERTICES),
            ("extraction", partial(Extraction, budget=budget), graph.is_dense and graph.size > RESIDUE * 1.2),
            ("covering", Covering, graph.rows != NULL and 2 * graph.edge_count > COVERED_DENSITY * graph.size**2.0),
            ("impasse", Impasse, True),
        )
        self.improvers = [search(graph, enough) for name, search, suits in searches if name in ingredients and suits]
        if "ig" in ingredients and (graph.size <= MOST_GREEDY_VERTICES or not self.improvers):
            self.improvers.append(IteratedGreedy(graph, enough, budget))
        self.count = len(self.improvers)
        self.runners = <Runner*>self.take(self.count, sizeof(Runner))
        for place, improver in enumerate(self.improvers):
            self.runners[place].improver = <void*><Improver?>improver
            self.runners[place].color = self.take_ints(graph.size)
        self.cliques = CliqueSearch(graph) if "cliques" in ingredients and graph.edge_count else None
        self.sorter = ClassSorter(most_colors)
        self.scratch = self.take_ints(graph.size)

    cdef bint offer(self, const int32_t* color, int32_t colors) noexcept nogil:
        """Looks at a proper colouring, partial or not, in colours below `colors`. Returns whether `best` changed."""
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
        """Takes a complete colouring. From a better one that was given, no search would ever fall behind."""
        cdef Runner* runner
        cdef int32_t place
        for place in range(self.count if self.count > 1 else 0):
            runner = self.runners + place
            self.sorter.keep_largest(color, self.size, colors, colors, runner.color)
            runner.reached, runner.colors = min(self.sorter.kept, self.enough + 1), self.sorter.kept

    cdef bint step(self, int64_t work, const double* blame, Rng* rng, int64_t* spent) noexcept nogil:
        """Gives about `work` to the search that is due. Adds what it took to `spent`, and returns as offer() does."""
        cdef Runner* due = self.runners
        cdef int32_t place
        cdef int64_t before
        if self.opener is not None:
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
        self.lower_bound = max(self.lower_bound, self.opener.lower_bound)
        if self.opener.missing == INT32_MAX:
            return False
        cdef bint improved = self.offer(self.opener.attempt, self.opener.target)
        with gil:  # The race has yet to touch its memory, and can have the opener's.
            self.opener = None
        return improved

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
        runner.clock += done / (FIRST_SHARE if has_shown_nothing else share_at(runner.reached - self.used))
        if improver.has_retired:
            runner.clock = INFINITY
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


cdef class HybridDomain(ColoringDomain):
    cdef list owned
    cdef void** parts  # Portfolios; a list cannot be read without the GIL
    cdef int32_t part_count
    cdef int32_t turn
    cdef bint improved
    cdef Score score
    cdef Score kept_score

    # SWO's own run, which aims one below its own best.
    cdef Constructor constructor
    cdef const int32_t* opening_order
    cdef int32_t* built
    cdef int32_t built_target
    cdef bint has_built
    cdef bint just_built
    cdef double share
    cdef double credit
    cdef double* hardness  # blame so far
    cdef bint passes_blame

    def __init__(self, core, limit, ingredients, double share, Budget budget):
        graph = core.reduced.graph
        ColoringDomain.__init__(self, graph, limit, core.reduced.bound, budget, core.floor)
        self.owned = [
            Portfolio(part, first, self.size + 1, core.enough, self.limit, ingredients, budget)
            for first, part in core.parts.items()
        ]
        self.part_count = len(self.owned)
        self.parts = <void**>self.take(self.part_count, sizeof(void*))
        for place, part in enumerate(self.owned):
            self.parts[place] = <void*>part
        # On its own, Iterated Greedy counts each pass as an iteration, as the paper does.
        self.iteration_work = 1 if ingredients == {"ig"} else self.slice_work()
        self.improved = True
        self.kept_score = no_solution()
        self.constructor = Constructor(graph)
        self.opening_order = <const int32_t*>self.borrow(core.order, "int32")
        self.built = self.take_ints(self.size)
        self.hardness = self.take_doubles(self.size)
        self.share = share
        self.passes_blame = "blame" in ingredients

    cdef void first_order(self, int32_t* order, Rng* rng) noexcept nogil:
        if self.opening_order == NULL:
            ColoringDomain.first_order(self, order, rng)
        else:
            memcpy(order, self.opening_order, self.size * sizeof(int32_t))
            self.opening_order = NULL

    cdef Score construct(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil:
        cdef int64_t before = budget.work
        cdef int32_t color, used = 0
        cdef void* part
        self.just_built = self.credit >= 0 and self.constructor.run(
            order, self.built_target, self.built, budget, self.has_kept
        )
        if self.just_built:
            for color in self.built[:self.size]:
                used = max(used, color + 1)
            if self.has_kept and not self.has_built:
                for part in self.parts[:self.part_count]:
                    (<Portfolio>part).start_from(self.built + (<Portfolio>part).first_vertex, used)
            if used <= self.built_target or not self.has_built:
                self.built_target, self.has_built = used - 1, True
                self.offer(self.built, used)
            budget.work += 5 * self.size
            self.credit -= budget.work - before
        return self.latest() if self.has_built or self.has_kept else no_solution()

    cdef Score improve(self, Score score, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t lag
        cdef int64_t before, end = budget.work + self.iteration_work
        cdef void* part
        if not better(score, no_solution()):
            return score
        # A better colouring is reported at once, since it may end the run.
        while budget.work < end and self.credit < 0 and not better(self.latest(), self.kept_score):
            part = self.hardest_part()
            if self.infeasible or part == NULL or budget.spent():
                break
            before = budget.work
            self.improved |= (<Portfolio>part).step(
                min(self.iteration_work, STEP_WORK), self.hardness + (<Portfolio>part).first_vertex, rng, &budget.work
            )
            self.prove((<Portfolio>part).lower_bound)
            lag = max(0, self.built_target + 1 - (<Portfolio>part).used)
            self.credit += self.share * share_at(lag) * (budget.work - before)
        return self.latest()

    cdef void analyze(self, double* blame, Budget budget) noexcept nogil:
        cdef int32_t vertex
        if not self.just_built:
            memset(blame, 0, self.size * sizeof(double))
            return
        blame_extra_colors(self.built, self.size, self.built_target, blame)
        for vertex in range(self.size if self.passes_blame else 0):
            self.hardness[vertex] += blame[vertex]

    cdef void keep(self) noexcept nogil:
        ColoringDomain.keep(self)
        self.kept_score = self.score

    cdef Score adopt(self, object solution) except *:
        colors, proper = solution
        if proper:
            return self.welcome(colors)
        ColoringDomain.adopt(self, solution)
        memcpy(self.built, self.color, self.size * sizeof(int32_t))
        self.built_target = colors.max(initial=0) + 1
        return no_solution()

    cdef Score welcome(self, object kept) except *:
        """The local searches may start from it. SWO's own run goes on as it was."""
        cdef Arena scratch = Arena()
        self.offer(<const int32_t*>scratch.borrow(kept, "int32"), kept.max(initial=0) + 1)
        return self.latest()

    cdef void offer(self, const int32_t* color, int32_t colors) noexcept nogil:
        cdef void* part
        for part in self.parts[:self.part_count]:
            self.improved |= (<Portfolio>part).offer(color + (<Portfolio>part).first_vertex, colors)

    cdef void* hardest_part(self) noexcept nogil:
        """Parts that lack colours take turns. Failing those, one that needs the most; NULL if that is proven."""
        cdef void* part
        cdef void* hardest = NULL
        cdef int32_t most = self.lower_bound
        for _ in range(self.part_count):
            self.turn = (self.turn + 1) % self.part_count
            if (<Portfolio>self.parts[self.turn]).missing:
                return self.parts[self.turn]
        for part in self.parts[:self.part_count]:
            if (<Portfolio>part).used > most:
                hardest, most = part, (<Portfolio>part).used
        if hardest != NULL:
            (<Portfolio>hardest).lower_bound = max((<Portfolio>hardest).lower_bound, self.lower_bound)
        return hardest

    cdef Score latest(self) noexcept nogil:
        """Joins the parts' best colourings. Each missing vertex gets a colour of its own, past the limit."""
        cdef int32_t first, size, vertex, extra = 0
        cdef void* part
        if self.improved:
            for part in self.parts[:self.part_count]:
                first, size = (<Portfolio>part).first_vertex, (<Portfolio>part).size
                memcpy(self.color + first, (<Portfolio>part).best, size * sizeof(int32_t))
            for vertex in range(self.size):
                if self.color[vertex] < 0:
                    self.color[vertex] = self.limit + extra
                    extra += 1
            self.improved, self.score = False, self.score_latest()
        return self.score
