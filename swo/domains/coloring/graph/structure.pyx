"""Linear-time passes over a whole graph, before and after the search."""

from libc.stdint cimport int32_t, int64_t
from libc.string cimport memset

from swo.arena cimport Arena, copy_out
from swo.domains.coloring.graph.adjacency cimport Graph, degree, fetch_ahead, heed_signals, neighbors, prefetch
from swo.domains.coloring.tuning cimport GREEDY_READS

import numpy as np


cdef inline void fetch_entries(Graph graph, const int32_t* upcoming, int32_t count, int32_t* table) noexcept nogil:
    """As fetch_ahead, and also starts loading the table's entries for the neighbours of the vertex after next."""
    cdef int32_t other
    fetch_ahead(graph, upcoming, count)
    if count > 2:
        for other in neighbors(graph, upcoming[2])[:degree(graph, upcoming[2])]:
            prefetch(table + other)


def smallest_last(Graph graph):
    """The vertices from the densest core outward, and the core number of each.

    No vertex has more neighbours before it in this order than its core number. Peeling a level at a time (Kabir and
    Madduri, 2017) needs no buckets, so an edge costs one random read.
    """
    cdef Arena scratch = Arena()
    cdef int32_t* core = scratch.take_ints(graph.size)  # until a vertex is queued, its degree among those left
    cdef int32_t* left = scratch.take_ints(graph.size)
    cdef int32_t* order = scratch.take_ints(graph.size + 1)
    cdef int32_t vertex, other, before, kept, left_count = graph.size, level = 0, done = 0, queued = 0
    cdef int64_t reads = 0
    with nogil:
        for vertex in range(graph.size):
            left[vertex], core[vertex] = vertex, degree(graph, vertex)
        while done < graph.size:
            kept = 0
            for vertex in left[:left_count]:
                order[queued] = left[kept] = vertex
                queued += core[vertex] == level
                kept += core[vertex] > level
            heed_signals(&reads, left_count)
            left_count = kept
            while done < queued:
                fetch_entries(graph, order + done, queued - done, core)
                vertex = order[done]
                for other in neighbors(graph, vertex)[:degree(graph, vertex)]:
                    before = core[other]
                    core[other] = before - (before > level)
                    order[queued] = other
                    queued += before == level + 1
                heed_signals(&reads, 4 + degree(graph, vertex))
                done += 1
            level += 1
    return copy_out(order, graph.size, "int32")[::-1].copy(), copy_out(core, graph.size, "int32")


def greedy_clique(Graph graph, order, cores):
    """The size of the largest clique grown greedily from the front of the smallest-last order: a lower bound."""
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


def components(Graph graph, included):
    """For each included vertex, the lowest vertex that included ones connect it to; for the others, -1."""
    cdef Arena scratch = Arena()
    cdef const char* unseen = <const char*>scratch.borrow(included, "bool")
    cdef int32_t* root = scratch.take_ints(graph.size)
    cdef int32_t* queue = scratch.take_ints(graph.size)
    cdef int32_t start, other, done = 0, queued = 0, total = included.sum()
    cdef int64_t reads = 0
    memset(root, -1, graph.size * sizeof(int32_t))
    with nogil:
        for start in range(graph.size):
            if not unseen[start] or root[start] >= 0:
                continue
            root[start] = queue[queued] = start
            queued += 1
            while done < queued < total:
                fetch_entries(graph, queue + done, queued - done, root)
                for other in neighbors(graph, queue[done])[:degree(graph, queue[done])]:
                    if root[other] < 0 and unseen[other]:
                        root[other], queue[queued] = start, other
                        queued += 1
                heed_signals(&reads, 4 + degree(graph, queue[done]))
                done += 1
    return copy_out(root, graph.size, "int32")


def first_fit(Graph graph, colors, vertices):
    """`colors`, with each of `vertices` in turn given the lowest colour that no neighbour has."""
    cdef Arena scratch = Arena()
    filled = colors.astype("int32")
    cdef int32_t* color = <int32_t*>scratch.borrow(filled, "int32")
    cdef const int32_t* order = <const int32_t*>scratch.borrow(vertices, "int32")
    cdef int32_t* seen_from = scratch.take_ints(graph.size + 2) + 1  # by colour, from -1
    cdef int32_t place, vertex, other, lowest, count = len(vertices)
    cdef int64_t reads = 0
    with nogil:
        for place in range(count):
            fetch_entries(graph, order + place, count - place, color)
            vertex = order[place]
            for other in neighbors(graph, vertex)[:degree(graph, vertex)]:
                seen_from[color[other]] = vertex + 1
            lowest = 0
            while seen_from[lowest] == vertex + 1:
                lowest += 1
            color[vertex] = lowest
            heed_signals(&reads, 4 + degree(graph, vertex))
    return filled


def first_occurrences(int32_t size, pairs):
    """Whether each row is the first to join its two vertices, whichever way round."""
    cdef Arena scratch = Arena()
    cdef const int32_t* ends = <const int32_t*>scratch.borrow(pairs, "int32")
    is_first = np.zeros(len(pairs), bool)
    cdef char* marks = <char*>scratch.borrow(is_first, "bool")
    cdef int64_t* cursor = scratch.take_longs(size + 1)
    cdef int64_t* rows = scratch.take_longs(len(pairs))  # by lower end, and then in their order
    cdef int32_t* seen_from = scratch.take_ints(size)
    cdef int64_t row, count = len(pairs), reads = 0
    cdef int32_t lower, higher
    with nogil:
        for row in range(count):
            cursor[min(ends[2 * row], ends[2 * row + 1]) + 1] += 1
            heed_signals(&reads, 1)
        for lower in range(size):
            cursor[lower + 1] += cursor[lower]
        for row in range(count):
            lower = min(ends[2 * row], ends[2 * row + 1])
            rows[cursor[lower]] = row
            cursor[lower] += 1
            heed_signals(&reads, 2)
        for row in rows[:count]:
            lower, higher = min(ends[2 * row], ends[2 * row + 1]), max(ends[2 * row], ends[2 * row + 1])
            marks[row] = seen_from[higher] != lower + 1
            seen_from[higher] = lower + 1
            heed_signals(&reads, 3)
    return is_first


def pairs_within(int32_t size, starts, members, int64_t most):
    """Each two of 0 .. size-1 that share a group, once. None if they are more than `most`.

    Group g is members[starts[g]:starts[g + 1]].
    """
    cdef Arena scratch = Arena()
    cdef const int64_t* start = <const int64_t*>scratch.borrow(starts, "int64")
    cdef const int32_t* member = <const int32_t*>scratch.borrow(members, "int32")
    # Each vertex's memberships, as a linked list from 1.
    cdef int64_t* latest = scratch.take_longs(size)
    cdef int64_t* earlier = scratch.take_longs(len(members) + 1)
    cdef int32_t* group_of = scratch.take_ints(len(members) + 1)
    cdef int32_t* seen_from = scratch.take_ints(size)
    cdef int32_t* ends = NULL
    cdef int64_t entry, count = 0, reads = 0
    cdef int32_t group, vertex, other
    for group in range(len(starts) - 1):
        for entry in range(start[group], start[group + 1]):
            earlier[entry + 1], group_of[entry + 1] = latest[member[entry]], group
            latest[member[entry]] = entry + 1
            heed_signals(&reads, 1)
    for filling in (False, True):
        if filling:
            pairs = np.empty((count, 2), np.int32)
            ends, count = <int32_t*>scratch.borrow(pairs, "int32"), 0
            memset(seen_from, 0, size * sizeof(int32_t))
        for vertex in range(size):
            entry = latest[vertex]
            while entry:
                for other in member[start[group_of[entry]]:start[group_of[entry] + 1]]:
                    if other > vertex and seen_from[other] != vertex + 1:
                        seen_from[other] = vertex + 1
                        if ends != NULL:
                            ends[2 * count], ends[2 * count + 1] = vertex, other
                        count += 1
                heed_signals(&reads, 4 + start[group_of[entry] + 1] - start[group_of[entry]])
                entry = earlier[entry]
            if count > most:
                return None
    return pairs
