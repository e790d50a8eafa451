"""Greedy partition crossover (Galinier and Hao, 1999): the parents take turns to give their largest class."""

cimport cython
from libc.string cimport memset

from swo.rng cimport below


@cython.final
cdef class Crossover(Arena):
    def __init__(self, int32_t capacity, int32_t most_colors):
        self.unplaced = self.take_ints(2 * most_colors)
        self.last_member = self.take_ints(2 * most_colors)
        self.next_member = self.take_ints(2 * capacity)

    cdef int32_t cross(
        self, const int32_t* mother, const int32_t* father, int32_t size, int32_t colors, int32_t* child, Rng* rng
    ) noexcept nogil:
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
