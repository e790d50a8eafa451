"""Two parents, a partition crossover and tabu search, after HEAD (Moalic and Gondran, 2018).

HEAD is told how long each tabu search should be. Short ones converge soon and long ones go deeper,
so here they start short, and lengthen each time that the parents converge without a solution.
"""

cimport cython
from libc.stdint cimport INT32_MAX, INT64_MAX
from libc.string cimport memcpy, memset

from swo.domains.coloring.graph.adjacency cimport Graph, bit_row, whole, words_for
from swo.domains.coloring.graph.kernels cimport kernels, set_bit
from swo.domains.coloring.tuning cimport (
    CONVERGED_GENERATIONS, CONVERGED_SHARE, FIRST_MOVES, GENERATIONS_PER_CYCLE, MOST_MOVES,
)
from swo.rng cimport below


@cython.final
cdef class Memetic(Improver):
    def __init__(self, Graph graph, int32_t most_colors, most_vertices=None):
        cdef int32_t which, capacity = most_vertices or graph.size
        self.graph = whole(graph)
        self.tabu = Tabu(capacity, most_colors)
        self.unplaced = self.take_ints(2 * most_colors)
        self.last_member = self.take_ints(2 * most_colors)
        self.next_member = self.take_ints(2 * capacity)
        self.attempt = self.take_ints(capacity)
        self.trial = self.take_ints(capacity)
        self.kept_members = self.take_words(<int64_t>most_colors * words_for(capacity))
        for which in range(2):
            self.parents[which].color = self.take_ints(capacity)
            self.children[which].color = self.take_ints(capacity)
            self.elites[which].color = self.take_ints(capacity)

    cdef void aim(self, int32_t target, const int32_t* start, const double* blame, Rng* rng) noexcept nogil:
        cdef int32_t vertex
        self.target = target
        self.missing = INT32_MAX
        self.fewest = INT64_MAX
        self.tabu_moves = FIRST_MOVES
        self.restart(rng)
        for vertex in range(self.graph.size):
            if start[vertex] >= 0:
                self.children[0].color[vertex] = start[vertex]

    cdef void restart(self, Rng* rng) noexcept nogil:
        cdef int32_t which
        for which in range(2):
            self.randomize(self.children + which, rng)
            self.randomize(self.elites + which, rng)
        self.generation = self.alike_for = self.child = 0
        self.loaded = False

    cdef int64_t run(self, int64_t work, Rng* rng) noexcept nogil:
        cdef int64_t done = 0
        while done < work and self.missing:
            if not self.loaded:
                done += self.tabu.load(self.graph, self.target, self.children[self.child].color)
                self.loaded = True
            done += self.tabu.run(self.tabu_moves, max(work - done, work // 2), rng)
            if self.tabu.fewest < self.fewest:
                self.note()
            if self.tabu.moves == self.tabu_moves:
                self.copy(self.parents + self.child, self.tabu.best, self.tabu.fewest)
                if self.tabu.fewest < self.elites[0].conflicts:
                    self.copy(self.elites, self.tabu.best, self.tabu.fewest)
                self.loaded = False
                self.child = 1 - self.child
                if not self.child:
                    self.breed(rng)
                    done += 40 * self.graph.size + 2 * self.target * self.target
        return done

    cdef void breed(self, Rng* rng) noexcept nogil:
        cdef int32_t which, unplaced = 0
        self.generation += 1
        if self.generation % GENERATIONS_PER_CYCLE == 0:
            which = below(rng, 2)
            self.parents[which], self.elites[1], self.elites[0] = self.elites[1], self.elites[0], self.parents[which]
            self.elites[0].conflicts = INT64_MAX
        for which in range(2):
            unplaced += self.cross(
                self.parents[which].color, self.parents[1 - which].color, self.children[which].color, rng
            )
        self.alike_for = self.alike_for + 1 if unplaced <= 2 * CONVERGED_SHARE * self.graph.size else 0
        if self.alike_for == CONVERGED_GENERATIONS:
            self.tabu_moves = min(2 * self.tabu_moves, MOST_MOVES)
            self.restart(rng)

    cdef int32_t cross(self, const int32_t* mother, const int32_t* father, int32_t* child, Rng* rng) noexcept nogil:
        """Greedy partition crossover (Galinier and Hao, 1999): the parents take turns to give their largest class.

        Returns how many vertices no class brought along: none, if the parents are the same partition.
        """
        cdef int32_t size = self.graph.size, colors = self.target
        cdef int32_t* unplaced = self.unplaced
        cdef int32_t parent, vertex, color, group, largest, start, step, left = 0
        memset(unplaced, 0, 2 * colors * sizeof(int32_t))
        memset(self.last_member, -1, 2 * colors * sizeof(int32_t))
        memset(child, -1, size * sizeof(int32_t))
        for vertex in range(size):
            for parent in range(2):
                group = colors + father[vertex] if parent else mother[vertex]
                unplaced[group] += 1
                self.next_member[2 * vertex + parent] = self.last_member[group]
                self.last_member[group] = vertex

        for color in range(colors):
            parent = color & 1
            start = below(rng, colors)
            largest = parent * colors + start
            for step in range(start + 1, start + colors):
                group = parent * colors + (step if step < colors else step - colors)
                largest = group if unplaced[group] > unplaced[largest] else largest
            vertex = self.last_member[largest]
            while vertex >= 0:
                if child[vertex] < 0:
                    child[vertex] = color
                    unplaced[mother[vertex]] -= 1
                    unplaced[colors + father[vertex]] -= 1
                vertex = self.next_member[2 * vertex + parent]

        for vertex in range(size):
            if child[vertex] < 0:
                child[vertex] = below(rng, colors)
                left += 1
        return left

    cdef void note(self) noexcept nogil:
        """Makes an attempt of the tabu search's best, by leaving out one end of each conflict."""
        cdef const int32_t* color = self.tabu.best
        cdef uint64_t* members = self.kept_members
        cdef int64_t words = self.graph.words
        cdef int32_t vertex, missing = 0
        self.fewest = self.tabu.fewest
        memset(members, 0, self.target * words * sizeof(uint64_t))
        for vertex in range(self.graph.size):
            self.trial[vertex] = color[vertex]
            if kernels.count_shared(bit_row(&self.graph, vertex), members + color[vertex] * words, words):
                self.trial[vertex] = -1
                missing += 1
            else:
                set_bit(members + color[vertex] * words, vertex)
        if missing < self.missing:
            self.missing = missing
            self.attempt, self.trial = self.trial, self.attempt

    cdef void copy(self, Individual* target, const int32_t* color, int64_t conflicts) noexcept nogil:
        memcpy(target.color, color, self.graph.size * sizeof(int32_t))
        target.conflicts = conflicts

    cdef void randomize(self, Individual* individual, Rng* rng) noexcept nogil:
        cdef int32_t vertex
        for vertex in range(self.graph.size):
            individual.color[vertex] = below(rng, self.target)
        individual.conflicts = INT64_MAX
