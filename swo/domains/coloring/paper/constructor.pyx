"""The greedy colourer of the paper's section 4.1."""

cimport cython
from libc.stdint cimport int64_t
from libc.string cimport memcpy, memset

from swo.domains.coloring.graph.adjacency cimport Graph, gives_up
from swo.domains.coloring.paper.state cimport UNCOLORED

from swo.domains.coloring.paper.dense_state import DenseState
from swo.domains.coloring.paper.sparse_state import SparseState

cdef int64_t WORK_BETWEEN_POLLS = 500_000
cdef int32_t LONGEST_RUN = 4096


@cython.final
cdef class Constructor(Arena):
    def __init__(self, Graph graph, bint reuse=True, bint grab=True, bint least_constraining=True):
        self.state = DenseState(graph) if graph.is_dense else SparseState(graph)
        if not reuse:
            self.no_colors = self.take_ints(graph.size)
            memset(self.no_colors, UNCOLORED, graph.size * sizeof(int32_t))
        self.grab = grab
        self.least_constraining = least_constraining
        self.choices = self.take_ints(graph.max_degree + 2)
        self.evicted = self.take_ints(graph.max_degree + 1)

    cdef bint run(
        self, const int32_t* order, int32_t target, int32_t* color, Budget budget, bint optional
    ) noexcept nogil:
        cdef int32_t run_end, place = 0, size = self.state.graph.size
        cdef const int32_t* previous = color if self.no_colors == NULL else self.no_colors
        # No vertex can be forced past this many colours, which is all that the states have room for.
        self.state.clear(min(target, self.state.graph.max_degree + 1))
        while place < size:
            run_end = min(size, place + LONGEST_RUN)
            place += self.state.reuse(order + place, run_end - place, previous)
            if place < run_end:
                self.assign(order[place])
                place += 1
            if self.state.work > WORK_BETWEEN_POLLS:
                budget.work += self.state.work
                self.state.work = 0
                if gives_up(budget, optional):
                    return False
        budget.work += self.state.work
        self.state.work = 0
        memcpy(color, self.state.color, size * sizeof(int32_t))
        return True

    cdef void assign(self, int32_t vertex) noexcept nogil:
        cdef int32_t count, color, other
        count = self.state.free_colors(vertex, self.choices) if self.state.target else 0
        if count:
            self.state.place(vertex, self.choose(vertex, count))
            return
        count = self.state.grabbable_colors(vertex, self.choices) if self.grab and self.state.target else 0
        if not count:
            self.state.place(vertex, self.state.extra_color(vertex))
            return
        color = self.choose(vertex, count)
        count = self.state.evict(vertex, color, self.evicted)
        self.state.place(vertex, color)
        # The evicted shared a colour, so none is another's neighbour and each still has its second choice.
        for other in self.evicted[:count]:
            self.state.place(other, self.choose(other, self.state.free_colors(other, self.choices)))

    cdef int32_t choose(self, int32_t vertex, int32_t count) noexcept nogil:
        if count == 1 or not self.least_constraining:
            return self.choices[0]
        return self.state.least_constraining(vertex, self.choices, count)
