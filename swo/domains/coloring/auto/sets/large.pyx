"""Finds one large independent set after another, by a best-first search among sets that differ in one vertex.

A set's worth is its size, corrected for degrees: a vertex with many neighbours would be hard to place in a later set.
Unlike a tabu search, this never walks the same way twice, and it leaves a dead end at once.
"""

cimport cython
from libc.math cimport log
from libc.string cimport memcpy, memmove, memset

from swo.domains.coloring.graph.adjacency cimport Graph, bit_row, used_words
from swo.domains.coloring.graph.kernels cimport clear_bit, fill_bits, has_bit, kernels, list_bits, lowest_bit
from swo.domains.coloring.tuning cimport DEGREE_WORTH, SETS_PER_START, SETS_TO_REPAY, SPARE_MARGIN, WORTH_IN_PRIORITY
from swo.rng cimport below, next_bits

cdef enum:
    LIST_ROOM = 1 << 15  # numbers in a list of sets, to which one more set may then be added
    MOST_VARIANTS = 1 << 14
    SEEN_PLACES = 1 << 12
    BUCKETS_PER_MEMBER = 8


@cython.final
cdef class LargeSets(Arena):
    def __init__(self, Graph graph):
        cdef int32_t vertex, size = graph.size
        cdef Rng rng = Rng(0)
        self.subgraph = BitSubgraph(graph, size)
        self.best = self.take_ints(size)
        self.vertices = self.take_ints(size)
        self.available = self.take_words(graph.words)
        self.companions = self.take_ints(size)
        self.worth = self.take_doubles(size)
        self.graph_worth = self.take_doubles(size)
        self.explored = self.take_ints(LIST_ROOM + 2 * (size + 1))
        self.variants = <Variant*>self.take(MOST_VARIANTS + size, sizeof(Variant))
        self.buckets = self.take_ints(2 * BUCKETS_PER_MEMBER * (size + 1))
        memset(self.buckets, -1, 2 * BUCKETS_PER_MEMBER * (size + 1) * sizeof(int32_t))
        self.keys = self.take_words(size)
        for vertex in range(size):
            self.keys[vertex] = next_bits(&rng)
        self.seen = self.take_words(SEEN_PLACES)
        self.spares = self.take_ints(LIST_ROOM + size + 1)
        self.rows = <const uint64_t**>self.take(size + 1, sizeof(void*))
        self.fits_all = self.take_words(graph.words)
        self.fits_all_but_one = self.take_words(graph.words)
        self.listed = self.take_ints(size)

    cdef void refill(self) noexcept nogil:
        self.left = self.subgraph.graph.size
        memset(self.graph_worth, 0, self.left * sizeof(double))
        self.graph.size = self.spares_end = self.steps_left = self.best_size = 0
        self.best_worth, self.margin = 0, SPARE_MARGIN

    cdef int64_t run(self, int64_t work, Rng* rng) noexcept nogil:
        cdef int64_t done = 0
        cdef Variant variant
        if not self.graph.size:
            done = self.renumber()
            self.appraise()
        while not self.best_size or (done < work and self.best_size < self.left):
            while self.top and self.buckets[self.top] < 0:
                self.top -= 1
            if self.top and self.steps_left and self.variant_count < MOST_VARIANTS and self.explored_end < LIST_ROOM:
                variant = self.variants[self.buckets[self.top]]
                self.buckets[self.top] = variant.next
                done += self.explore(variant)
            else:
                done += self.start(rng)
        return done

    cdef int64_t withdraw_best(self, double next_work) noexcept nogil:
        cdef int64_t work = 4LL * self.graph.size + self.spares_end
        cdef int32_t* companions = self.companions
        cdef int32_t vertex, other, count
        for vertex in self.best[:self.best_size]:
            self.graph_worth[vertex] = -1
        self.left -= self.best_size
        for vertex in range(self.graph.size):
            if self.graph_worth[self.vertices[vertex]] < 0 and has_bit(self.available, vertex):
                clear_bit(self.available, vertex)
                count = list_bits(bit_row(&self.graph, vertex), self.words, self.listed)
                for other in self.listed[:count]:
                    companions[other] -= 1
                work += count
        cdef double saved = 1 - <double>used_words(self.left) / self.words
        cdef double cost = 0.1 * self.left * self.subgraph.graph.size
        if saved >= 0.5 or saved * next_work * SETS_TO_REPAY > cost:
            work += self.renumber()
        self.appraise()
        self.steps_left = self.best_size = 0
        self.best_worth, self.margin = 0, SPARE_MARGIN
        self.sift_spares(0)
        return work

    cdef int64_t renumber(self) noexcept nogil:
        """Leaves out the vertices that were withdrawn, which shortens the rows."""
        cdef int32_t vertex, count = 0
        cdef int64_t work = 0
        for vertex in range(self.subgraph.graph.size):
            if self.graph_worth[vertex] >= 0:
                self.vertices[count] = vertex
                count += 1
        self.graph, self.words = self.subgraph.complement(self.vertices, count, &work), used_words(count)
        fill_bits(self.available, self.words, count)
        for vertex in range(count):
            self.companions[vertex] = kernels.count_shared(bit_row(&self.graph, vertex), self.available, self.words)
        return work

    cdef void appraise(self) noexcept nogil:
        """In a random graph, a set's size is in inverse proportion to log(vertices / companions)."""
        cdef int32_t vertex, count = list_bits(self.available, self.words, self.listed)
        cdef double worth, mean = 0
        for vertex in self.listed[:count]:
            mean += self.companions[vertex]
        mean /= max(count, 1)
        # C libraries differ in the last digit of a logarithm, which must not change a seed's run.
        cdef double slope = DEGREE_WORTH / (mean * <float>log(count / mean)) if mean else 0
        for vertex in self.listed[:count]:
            worth = min(max(1 + slope * (mean - self.companions[vertex]), 0.5), 1.5)
            self.worth[vertex] = self.graph_worth[self.vertices[vertex]] = worth

    cdef int64_t start(self, Rng* rng) noexcept nogil:
        """From a random set to which no vertex can be added."""
        cdef uint64_t* fitting = self.fits_all
        cdef int32_t* members = self.explored + 1
        cdef const uint64_t* companions
        cdef int32_t word, vertex, size = 0, words = self.words
        cdef Variant variant = Variant(0, 0, 0, -1, next_bits(rng), 0)
        memcpy(fitting, self.available, words * sizeof(uint64_t))
        while (vertex := next_member(fitting, words, below(rng, self.graph.size))) >= 0:
            members[size] = vertex
            size += 1
            variant.hash ^= self.keys[vertex]
            variant.worth += self.worth[vertex]
            companions = bit_row(&self.graph, vertex)
            for word in range(words):
                fitting[word] &= companions[word]
        memset(self.buckets, -1, (self.top + 1) * sizeof(int32_t))
        self.top = self.variant_count = 0
        self.explored[0], self.explored_end, self.steps_left = size - 1, size + 1, SETS_PER_START
        variant.joins, variant.place = members[size - 1], size - 1
        return size * (30LL + words) + self.explore(variant)

    cdef int64_t explore(self, Variant variant) noexcept nogil:
        """Queues the sets with one more vertex or, failing those, with one exchanged."""
        cdef int32_t here = self.explored_end, size = self.explored[variant.parent]
        cdef int32_t* members = self.explored + here + 1
        cdef const int32_t* parent = self.explored + variant.parent + 1
        cdef const uint64_t** rows = self.rows
        cdef int32_t place, vertex, count, leaves
        for place in range(size):
            members[place] = parent[place]
        size += variant.place == size
        members[variant.place] = variant.joins
        self.explored[here] = size
        self.explored_end += size + 1
        self.steps_left -= 1

        for place in range(size):
            rows[place] = bit_row(&self.graph, members[place])
        # The newest member counts twice, and so stays: to exchange it again would give another variant of the parent.
        rows[size] = rows[variant.place]
        kernels.in_all_but_one(rows, size + 1, self.words, self.fits_all, self.fits_all_but_one)
        for vertex in members[:size]:
            clear_bit(self.fits_all_but_one, vertex)
        count = kernels.list_shared(self.fits_all, self.available, self.words, self.listed)
        for vertex in self.listed[:count]:
            self.enqueue(
                Variant(here, vertex, size, -1, variant.hash ^ self.keys[vertex], variant.worth + self.worth[vertex]),
                size + 1,
            )
        if not count:
            if variant.worth > self.best_worth - self.margin:
                self.keep(members, size, variant.worth)
            count = kernels.list_shared(self.fits_all_but_one, self.available, self.words, self.listed)
            for vertex in self.listed[:count]:
                place = 0
                while has_bit(rows[place], vertex):
                    place += 1
                leaves = members[place]
                self.enqueue(
                    Variant(
                        here, vertex, place, -1, variant.hash ^ self.keys[vertex] ^ self.keys[leaves],
                        variant.worth + self.worth[vertex] - self.worth[leaves],
                    ),
                    size,
                )
        return 80 + self.words * (6LL + size) // 5 + count * (25LL + size)

    cdef inline void enqueue(self, Variant variant, int32_t size) noexcept nogil:
        cdef uint64_t* seen = self.seen + variant.hash % SEEN_PLACES
        if seen[0] == variant.hash:
            return
        seen[0] = variant.hash
        cdef int32_t bucket = <int32_t>(BUCKETS_PER_MEMBER * (size + WORTH_IN_PRIORITY * (variant.worth - size)))
        variant.next, self.buckets[bucket] = self.buckets[bucket], self.variant_count
        self.variants[self.variant_count] = variant
        self.variant_count += 1
        self.top = max(self.top, bucket)

    cdef void keep(self, const int32_t* members, int32_t size, double worth) noexcept nogil:
        cdef int32_t place
        cdef int32_t* spare = self.spares + self.spares_end
        spare[0] = size
        for place in range(size):
            spare[1 + place] = self.vertices[members[place]]
        self.spares_end += size + 1
        if worth > self.best_worth:
            self.best_size, self.best_worth = size, worth
            memcpy(self.best, spare + 1, size * sizeof(int32_t))
        if self.spares_end >= LIST_ROOM:
            self.sift_spares(self.best_worth - self.margin)
            while self.spares_end > LIST_ROOM // 2:
                # Many sets may be worth the same. Then no margin is narrow enough, and all go.
                self.margin = 0.8 * self.margin - 0.01
                self.sift_spares(self.best_worth - self.margin)

    cdef void sift_spares(self, double least_worth) noexcept nogil:
        """Keeps those that are still whole and worth more than this. One of them may become the best."""
        cdef const int32_t* spare = self.spares
        cdef const int32_t* end = self.spares + self.spares_end
        cdef int32_t vertex, size
        cdef double worth, lowest
        self.spares_end = 0
        while spare < end:
            size, worth, lowest = spare[0], 0, 0
            for vertex in spare[1:1 + size]:
                worth += self.graph_worth[vertex]
                lowest = min(lowest, self.graph_worth[vertex])
            if lowest == 0 and worth > least_worth:
                if worth > self.best_worth:
                    self.best_size, self.best_worth = size, worth
                    memcpy(self.best, spare + 1, size * sizeof(int32_t))
                memmove(self.spares + self.spares_end, spare, (size + 1) * sizeof(int32_t))
                self.spares_end += size + 1
            spare += size + 1


cdef inline int32_t next_member(const uint64_t* row, int32_t words, int32_t first) noexcept nogil:
    """The first set bit from this one on, going round the end; -1 if there is none."""
    cdef int32_t word = first >> 6
    cdef uint64_t bits = row[word] & (~0ULL << (first & 63))
    for _ in range(words + 1):
        if bits:
            return 64 * word + lowest_bit(bits)
        word = word + 1 if word + 1 < words else 0
        bits = row[word]
    return -1
