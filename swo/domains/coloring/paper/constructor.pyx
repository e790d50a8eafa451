"""The greedy colourer of the paper's section 4.1."""

cimport cython
from libc.stdint cimport int64_t
from libc.string cimport memcpy, memset

from swo.domains.coloring.paper.board cimport UNCOLORED
from swo.domains.coloring.graph.adjacency cimport Graph
from swo.domains.coloring.graph.signals cimport gives_up

from swo.domains.coloring.paper.dense_board import DenseBoard
from swo.domains.coloring.paper.sparse_board import SparseBoard

cdef int64_t WORK_BETWEEN_POLLS = 500_000
cdef int32_t LONGEST_RUN = 4096


@cython.final
cdef class Constructor(Arena):
    def __init__(self, Graph graph, bint reuse=True, bint grab=True, bint least_constraining=True):
        self.board = DenseBoard(graph) if graph.is_dense else SparseBoard(graph)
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
        cdef int32_t run_end, place = 0, size = self.board.graph.size
        cdef const int32_t* previous = color if self.no_colors == NULL else self.no_colors
        # No vertex can be forced past this many colours, which is all that the boards have room for.
        self.board.clear(min(target, self.board.graph.max_degree + 1))
        while place < size:
            run_end = min(size, place + LONGEST_RUN)
            place += self.board.reuse(order + place, run_end - place, previous)
            if place < run_end:
                self.assign(order[place])
                place += 1
            if self.board.work > WORK_BETWEEN_POLLS:
                budget.work += self.board.work
                self.board.work = 0
                if gives_up(budget, optional):
                    return False
        budget.work += self.board.work
        self.board.work = 0
        memcpy(color, self.board.color, size * sizeof(int32_t))
        return True

    cdef void assign(self, int32_t vertex) noexcept nogil:
        cdef int32_t count, color, other
        count = self.board.free_colors(vertex, self.choices) if self.board.target else 0
        if count:
            self.board.place(vertex, self.choose(vertex, count))
            return
        count = self.board.grabbable_colors(vertex, self.choices) if self.grab and self.board.target else 0
        if not count:
            self.board.place(vertex, self.board.extra_color(vertex))
            return
        color = self.choose(vertex, count)
        count = self.board.evict(vertex, color, self.evicted)
        self.board.place(vertex, color)
        # The evicted shared a colour, so none is another's neighbour and each still has its second choice.
        for other in self.evicted[:count]:
            self.board.place(other, self.choose(other, self.board.free_colors(other, self.choices)))

    cdef int32_t choose(self, int32_t vertex, int32_t count) noexcept nogil:
        if count == 1 or not self.least_constraining:
            return self.choices[0]
        return self.board.least_constraining(vertex, self.choices, count)
