"""Lower bounds from cliques: a clique of k vertices needs k colours."""

cimport cython
from libc.string cimport memcpy

from swo.domains.coloring.graph.bitgraph cimport whole
from swo.domains.coloring.graph.adjacency cimport degree, neighbors
from swo.rng cimport shuffle, uniform

cdef int32_t LARGEST_NEIGHBORHOOD = 2048
cdef int64_t WORK_PER_NEIGHBOR = 300
# The greedy bound reads this many neighbours, and a few more on a large graph.
cdef int64_t GREEDY_READS = 200_000


def greedy_clique(Graph graph, order, cores):
    """The size of the largest clique grown greedily from the front of the smallest-last order."""
    cdef Arena scratch = Arena()
    cdef const int32_t* vertices = <const int32_t*>scratch.borrow(order, "int32")
    cdef const int32_t* core = <const int32_t*>scratch.borrow(cores, "int32")
    cdef int32_t* rank = scratch.take_ints(graph.size)
    cdef int32_t* marked_by = scratch.take_ints(graph.size)
    cdef int32_t* candidates = scratch.take_ints(graph.max_degree + 1)
    cdef int32_t start, vertex, other, count, kept, size, largest = 0
    cdef int64_t reads = GREEDY_READS + graph.edge_count // 16
    with nogil:
        for start in range(graph.size):
            rank[vertices[start]] = start
        for start in vertices[:graph.size]:
            if reads < 0 or core[start] < largest:
                break
            count, size = 0, 1
            for other in neighbors(graph, start)[:degree(graph, start)]:
                candidates[count] = other
                count += core[other] >= largest
            reads -= degree(graph, start)
            while size + count > largest and count:
                vertex = candidates[0]
                for other in candidates[1:count]:
                    vertex = other if rank[other] < rank[vertex] else vertex
                for other in neighbors(graph, vertex)[:degree(graph, vertex)]:
                    marked_by[other] = vertex + 1
                kept = 0
                for other in candidates[:count]:
                    candidates[kept] = other
                    kept += marked_by[other] == vertex + 1
                count, size = kept, size + 1
                reads -= degree(graph, vertex)
            largest = max(largest, size)
    return largest


@cython.final
cdef class CliqueSearch(Arena):
    """Searches the whole graph if it has bitset rows, and else one vertex's neighbours after another's."""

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
