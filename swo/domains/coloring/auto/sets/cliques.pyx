"""Tabu search for a large clique: add a vertex if any fits, else swap one, else drop one."""

cimport cython
from libc.string cimport memcpy, memset

from swo.domains.coloring.graph.adjacency cimport bit_row, degree, neighbors, used_words, whole, words_for
from swo.domains.coloring.graph.kernels cimport clear_bit, fill_bits, has_bit, kernels, set_bit
from swo.domains.coloring.tuning cimport CLIQUE_PATIENCE, LARGEST_NEIGHBORHOOD, WORK_PER_NEIGHBOR
from swo.rng cimport below, shuffle, uniform


@cython.final
cdef class CliqueTabu(Arena):
    def __init__(self, int32_t capacity, int32_t most_members):
        cdef int64_t words = words_for(capacity)
        self.most_members = most_members
        self.available = self.take_words(words)
        self.fits_all = self.take_words(words)
        self.fits_all_but_one = self.take_words(words)
        self.members = self.take_ints(most_members)
        self.rows = <const uint64_t**>self.take(most_members, sizeof(void*))
        self.listed = self.take_ints(capacity)

    cdef void open(self, BitGraph graph) noexcept nogil:
        self.graph, self.words = graph, used_words(graph.size)
        self.size = self.largest = 0
        memset(self.tabu, -1, sizeof(self.tabu))
        fill_bits(self.available, self.words, graph.size)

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
        while done < work and self.largest < min(enough, self.most_members):
            done += 70 + words * (6 + self.size) // 5
            if self.moves > CLIQUE_PATIENCE * (1 + self.largest):
                self.empty()
            kernels.in_all_but_one(self.rows, self.size, words, self.fits_all, self.fits_all_but_one)
            vertex = self.draw(self.fits_all, rng)
            if vertex >= 0:
                self.size += 1
                self.put_member(self.size - 1, vertex)
                self.largest = max(self.largest, self.size)
                continue
            vertex = self.draw(self.fits_all_but_one, rng)
            if vertex >= 0:
                place = 0
                while has_bit(self.rows[place], vertex):
                    place += 1
                self.drop_member(place)
                self.put_member(place, vertex)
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
        self.members[place], self.rows[place] = vertex, bit_row(&self.graph, vertex)
        clear_bit(self.available, vertex)

    cdef inline void drop_member(self, int32_t place) noexcept nogil:
        cdef int32_t* oldest = self.tabu + self.moves % TABU_MOVES
        if oldest[0] >= 0:
            set_bit(self.available, oldest[0])
        oldest[0] = self.members[place]
        self.moves += 1


@cython.final
cdef class CliqueSearch(Arena):
    """A lower bound, from the whole graph if it has bitset rows, and else from one neighbourhood after another."""

    def __init__(self, Graph graph):
        self.graph = graph
        if graph.rows != NULL:
            self.search = CliqueTabu(graph.size, graph.max_degree + 1)
            self.search.open(whole(graph))
        else:
            self.neighborhood = BitSubgraph(graph, min(graph.max_degree, LARGEST_NEIGHBORHOOD))
            self.search = CliqueTabu(self.neighborhood.capacity, self.neighborhood.capacity)
            self.vertices = self.take_ints(graph.max_degree)

    cdef int64_t run(self, int64_t work, int32_t enough, Rng* rng) noexcept nogil:
        cdef int64_t done = 0
        cdef int32_t center, count
        if self.neighborhood is None:
            done = self.search.run(work, enough, rng)
            self.largest = self.search.largest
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
            self.search.open(self.neighborhood.induce(self.vertices, count, &done))
            done += self.search.run(WORK_PER_NEIGHBOR * count, enough - 1, rng)
            self.largest = max(self.largest, self.search.largest + 1)
        return done
