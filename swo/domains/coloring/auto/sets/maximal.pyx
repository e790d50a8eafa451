"""Lists every maximal independent set of a graph that has few: Bron and Kerbosch (1973), with Tomita's pivot."""

cimport cython
from libc.string cimport memcpy

from swo.domains.coloring.graph.adjacency cimport Graph, bit_row
from swo.domains.coloring.graph.kernels cimport clear_bit, fill_bits, kernels, lowest_bit, set_bit
from swo.domains.coloring.tuning cimport MOST_SET_MEMBERS, MOST_SETS_PER_VERTEX, MOST_WORK_PER_VERTEX


@cython.final
cdef class MaximalSets(Arena):
    def __init__(self, Graph graph):
        self.subgraph = BitSubgraph(graph, graph.size)
        self.room = min(<int64_t>graph.size * MOST_SETS_PER_VERTEX, MOST_SET_MEMBERS)
        self.start = self.take_ints(self.room + 1)
        self.member = self.take_ints(max(self.room, graph.size))
        self.first_holder = self.take_ints(graph.size + 2)
        self.holder = self.take_ints(self.room)
        self.frames = self.take_words(3 * (LARGEST_SET + 1) * graph.words)

    cdef int64_t advance(self) noexcept nogil:
        cdef int32_t vertex, word, size = self.subgraph.graph.size, words = self.subgraph.graph.words
        cdef uint64_t* candidates = self.frames
        cdef uint64_t* excluded = self.frames + words
        self.work = 0
        if not self.graph.size:
            for vertex in range(size):
                self.member[vertex] = vertex
            self.graph = self.subgraph.complement(self.member, size, &self.work)
        elif self.root < size:
            fill_bits(excluded, words, self.root)
            for word in range(words):
                candidates[word] = bit_row(&self.graph, self.root)[word] & ~excluded[word]
                excluded[word] &= bit_row(&self.graph, self.root)[word]
            self.chosen[0], self.root_limit = self.root, self.count + MOST_SETS_PER_VERTEX
            self.extend(1)
            self.root += 1
        else:
            self.index()
        return self.work

    cdef void extend(self, int32_t size) noexcept nogil:
        """Lists the maximal sets that hold the first `size` chosen, and some candidates, but none of the excluded."""
        cdef int32_t words = self.graph.words, end = self.start[self.count] + size
        cdef uint64_t* candidates = self.frames + 3 * (size - 1) * words
        cdef uint64_t* excluded = candidates + words
        cdef uint64_t* branches = excluded + words
        cdef uint64_t* deeper = branches + words
        cdef uint64_t bits
        cdef int32_t word, other, vertex, shared, pivot = -1, most = -1
        self.work += 20 + 4 * words
        for word in range(words):
            bits = candidates[word] | excluded[word]
            while bits:
                vertex = 64 * word + lowest_bit(bits)
                bits &= bits - 1
                shared = kernels.count_shared(bit_row(&self.graph, vertex), candidates, words)
                if shared > most:
                    pivot, most = vertex, shared
                self.work += 8 + words // 2
        self.are_too_many = (
            size == LARGEST_SET or end > self.room or self.count > self.root_limit or self.work > MOST_WORK_PER_VERTEX
        )
        if self.are_too_many:
            return
        if pivot < 0:
            memcpy(self.member + self.start[self.count], self.chosen, size * sizeof(int32_t))
            self.count += 1
            self.start[self.count] = end
            return
        for word in range(words):
            branches[word] = candidates[word] & ~bit_row(&self.graph, pivot)[word]
        for word in range(words):
            while branches[word] and not self.are_too_many:
                vertex = self.chosen[size] = 64 * word + lowest_bit(branches[word])
                clear_bit(branches, vertex)
                for other in range(words):
                    deeper[other] = candidates[other] & bit_row(&self.graph, vertex)[other]
                    deeper[words + other] = excluded[other] & bit_row(&self.graph, vertex)[other]
                self.extend(size + 1)
                clear_bit(candidates, vertex)
                set_bit(excluded, vertex)

    cdef void index(self) noexcept nogil:
        cdef int32_t* first = self.first_holder
        cdef int32_t number, vertex
        for vertex in self.member[:self.start[self.count]]:
            first[vertex + 2] += 1
        for vertex in range(self.graph.size):
            first[vertex + 2] += first[vertex + 1]
        for number in range(self.count):
            for vertex in self.member[self.start[number]:self.start[number + 1]]:
                self.holder[first[vertex + 1]] = number
                first[vertex + 1] += 1
        self.work, self.is_complete = 5 * self.start[self.count], True
