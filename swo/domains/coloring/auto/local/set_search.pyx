"""Tabu search for a large clique or independent set: add a vertex if any fits, else swap one, else drop one."""

cimport cython
from libc.string cimport memcpy, memmove, memset

from swo.domains.coloring.graph.adjacency cimport bit_row, degree, neighbors, used_words, whole, words_for
from swo.domains.coloring.graph.kernels cimport clear_bit, has_bit, kernels, set_bit
from swo.domains.coloring.tuning cimport (
    CLIQUE_PATIENCE, INDEPENDENT_SET_PATIENCE, LARGEST_NEIGHBORHOOD, SPARE_SETS, WORK_PER_NEIGHBOR,
)
from swo.rng cimport below, shuffle, uniform


@cython.final
cdef class SetSearch(Arena):
    def __init__(self, int32_t capacity, int32_t most_members, int32_t spare_width=0):
        cdef int64_t words = words_for(capacity)
        self.most_members = most_members
        self.available = self.take_words(words)
        self.table = self.take_words(most_members * words)
        self.fits_all = self.take_words(words)
        self.fits_all_but_one = self.take_words(words)
        self.members = self.take_ints(most_members)
        self.best = self.take_ints(most_members)
        self.listed = self.take_ints(capacity)
        self.merit = self.take_ints(capacity)
        self.spare_width = spare_width
        self.spares = self.take_ints(SPARE_SETS * spare_width)

    cdef void open(self, BitGraph graph, bint wants_clique) noexcept nogil:
        cdef int32_t vertex
        self.graph, self.words = graph, used_words(graph.size)
        self.wants_clique = wants_clique
        self.patience = CLIQUE_PATIENCE if wants_clique else INDEPENDENT_SET_PATIENCE
        self.size = self.best_size = self.spare_count = 0
        memset(self.tabu, -1, sizeof(self.tabu))
        memset(self.available, 0, self.words * sizeof(uint64_t))
        for vertex in range(graph.size):
            set_bit(self.available, vertex)

    cdef int64_t withdraw_best(self) noexcept nogil:
        cdef int32_t* spare
        cdef int32_t vertex, place, size, kept = 0, count = self.spare_count
        self.empty()
        for vertex in self.best[:self.best_size]:
            clear_bit(self.available, vertex)
        self.best_size = 0
        for place in range(count):
            spare, size = self.spares + place * self.spare_width, 0
            while size < spare[0] and has_bit(self.available, spare[1 + size]):
                size += 1
            if size == spare[0]:
                self.offer(spare + 1, size)
                memmove(self.spares + kept * self.spare_width, spare, (1 + size) * sizeof(int32_t))
                kept += 1
        self.spare_count = kept
        return 50LL * count

    cdef void empty(self) noexcept nogil:
        cdef int32_t vertex
        for vertex in self.members[:self.size]:
            set_bit(self.available, vertex)
        for vertex in self.tabu:
            if vertex >= 0:
                set_bit(self.available, vertex)
        memset(self.tabu, -1, sizeof(self.tabu))
        self.size = self.moves = 0

    cdef int64_t run(self, int64_t work, int32_t enough, Rng* rng) noexcept nogil:
        cdef int64_t done = 0, words = self.words
        cdef int32_t vertex, place
        while done < work and self.best_size < min(enough, self.most_members):
            done += 70 + words * (6 + self.size) // 5
            if self.moves > self.patience * (1 + self.best_size):
                self.empty()
            kernels.in_all_but_one(self.table, self.size, words, self.fits_all, self.fits_all_but_one)
            vertex = self.draw(self.fits_all, rng)
            if vertex >= 0:
                self.size += 1
                self.put_member(self.size - 1, vertex)
                self.note()
                continue
            vertex = self.draw(self.fits_all_but_one, rng)
            if vertex >= 0:
                place = 0
                while has_bit(self.table + place * words, vertex):
                    place += 1
                self.drop_member(place)
                self.put_member(place, vertex)
                self.note()
            elif self.size:
                place = below(rng, self.size)
                self.drop_member(place)
                self.size -= 1
                if place < self.size:
                    self.put_member(place, self.members[self.size])
            else:
                self.empty()
        return done

    cdef inline int32_t draw(self, const uint64_t* vertices, Rng* rng) noexcept nogil:
        """One of the available among them at random, or -1."""
        cdef int32_t count = kernels.list_shared(vertices, self.available, self.words, self.listed)
        return self.listed[below(rng, count)] if count else -1

    cdef inline void put_member(self, int32_t place, int32_t vertex) noexcept nogil:
        cdef int64_t word, words = self.words
        cdef const uint64_t* adjacent = bit_row(&self.graph, vertex)
        cdef uint64_t* companions = self.table + place * words
        cdef uint64_t flip = 0 if self.wants_clique else ~0ULL
        for word in range(words):
            companions[word] = adjacent[word] ^ flip
        self.members[place] = vertex
        clear_bit(self.available, vertex)

    cdef inline void drop_member(self, int32_t place) noexcept nogil:
        cdef int32_t* oldest = self.tabu + self.moves % TABU_MOVES
        if oldest[0] >= 0:
            set_bit(self.available, oldest[0])
        oldest[0] = self.members[place]
        self.moves += 1

    cdef inline void note(self) noexcept nogil:
        cdef int32_t* spare
        if self.size < self.best_size:
            return
        if self.size < self.spare_width:
            if self.spare_count == SPARE_SETS:  # The older half goes, which holds any smaller ones.
                self.spare_count //= 2
                spare = self.spares + self.spare_count * self.spare_width
                memcpy(self.spares, spare, self.spare_count * self.spare_width * sizeof(int32_t))
            spare = self.spares + self.spare_count * self.spare_width
            spare[0] = self.size
            memcpy(spare + 1, self.members, self.size * sizeof(int32_t))
            self.spare_count += 1
        self.offer(self.members, self.size)

    cdef inline void offer(self, const int32_t* members, int32_t size) noexcept nogil:
        cdef int64_t merit = 0
        cdef int32_t vertex
        for vertex in members[:size]:
            merit += self.merit[vertex]
        if size > self.best_size or (size == self.best_size and merit > self.best_merit):
            self.best_size, self.best_merit = size, merit
            memcpy(self.best, members, size * sizeof(int32_t))


@cython.final
cdef class CliqueSearch(Arena):
    """A lower bound, from the whole graph if it has bitset rows, and else from one neighbourhood after another."""

    def __init__(self, Graph graph):
        self.graph = graph
        if graph.rows != NULL:
            self.search = SetSearch(graph.size, graph.max_degree + 1)
            self.search.open(whole(graph), True)
        else:
            self.neighborhood = BitSubgraph(graph, min(graph.max_degree, LARGEST_NEIGHBORHOOD))
            self.search = SetSearch(self.neighborhood.capacity, self.neighborhood.capacity)
            self.vertices = self.take_ints(graph.max_degree)

    cdef int64_t run(self, int64_t work, int32_t enough, Rng* rng) noexcept nogil:
        cdef int64_t done = 0
        cdef int32_t center, count
        if self.neighborhood is None:
            done = self.search.run(work, enough, rng)
            self.largest = self.search.best_size
            return done
        while done < work and self.largest < enough:
            center = self.graph.neighbor[<int64_t>(uniform(rng) * 2 * self.graph.edge_count)]
            count = degree(self.graph, center)
            done += 100
            if count < self.largest:
                continue
            memcpy(self.vertices, neighbors(self.graph, center), count * sizeof(int32_t))
            shuffle(rng, self.vertices, count)
            count = min(count, self.neighborhood.capacity)
            self.search.open(self.neighborhood.induce(self.vertices, count, &done), True)
            done += self.search.run(WORK_PER_NEIGHBOR * count, enough - 1, rng)
            self.largest = max(self.largest, self.search.best_size + 1)
        return done
