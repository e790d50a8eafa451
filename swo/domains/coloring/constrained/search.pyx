"""The weighting search, within lists of allowed colours and limits on the classes.

Where no vertex is much harder than another, weights that only grow become alike, and then tell nothing. So in most
tries they start from the degrees and keep fading back to them. The other tries are for graphs with a hard core.
"""

cimport cython
from libc.stdint cimport INT64_MAX
from libc.string cimport memset

from swo.domains.coloring.graph.adjacency cimport Graph, degree, gives_up, neighbors
from swo.domains.coloring.tuning cimport CLASSES_TRIED, DEGREE_PER_WEIGHT, MEMBERS_WEIGHED, TRIES_PER_UNFADED
from swo.rng cimport Rng, below

cdef int64_t WORK_BETWEEN_POLLS = 400_000


cdef inline int32_t resting_weight(Graph graph, int32_t vertex) noexcept nogil:
    return 1 + degree(graph, vertex) // DEGREE_PER_WEIGHT


cdef int32_t lightest_member(ConstrainedSearch search, int32_t color) noexcept nogil:
    """Among the oldest of a class that is not empty."""
    cdef int32_t lightest = search.newer[search.graph.size + color], member = lightest
    for _ in range(min(search.class_size[color], MEMBERS_WEIGHED)):
        lightest = member if search.vertices[member].weight < search.vertices[lightest].weight else lightest
        member = search.newer[member]
    search.further_work += 3 * min(search.class_size[color], MEMBERS_WEIGHED)
    return lightest


cdef class ConstrainedSearch(Weighting):
    def __init__(self, palette):
        cdef Graph graph = palette.graph
        self.palette_size = len(palette.labels)
        Weighting.__init__(self, graph, self.palette_size)
        self.list_starts = <const int64_t*>self.borrow(palette.starts, "int64")
        self.listed = <const int32_t*>self.borrow(palette.colors, "int32")
        self.is_open = self.take_bytes(self.palette_size)
        self.balanced = palette.balanced
        self.class_size = self.take_ints(self.palette_size)
        self.older = self.take_ints(graph.size + self.palette_size)
        self.newer = self.take_ints(graph.size + self.palette_size)

    cdef bint construct(
        self, const int32_t* colors, int32_t count, const int32_t* order, const int32_t* previous, Budget budget
    ) noexcept nogil:
        cdef const int32_t* choices
        cdef int32_t vertex, color, choice_count
        cdef bint has_choice, all_have_choice = True
        self.clear(colors, count)
        for vertex in order[:self.graph.size]:
            self.price(vertex)
            color = self.first_fit(vertex, -1 if previous == NULL else previous[vertex])
            if color >= 0:
                self.join(vertex, color)
            else:
                self.impasse[self.impasse_size] = vertex
                self.impasse_size += 1
                choice_count, has_choice = self.candidates(vertex, &choices), False
                for color in choices[:choice_count]:
                    has_choice |= self.is_open[color]
                all_have_choice &= has_choice
            self.further_work += 30 + self.graph.read_cost * degree(self.graph, vertex)
            if self.further_work > WORK_BETWEEN_POLLS:
                budget.work, self.further_work = budget.work + self.further_work, 0
                if gives_up(budget, False):
                    self.missing = -1
                    return False
        budget.work, self.further_work = budget.work + self.further_work, 0
        self.save()
        return all_have_choice

    cdef void clear(self, const int32_t* colors, int32_t count) noexcept nogil:
        cdef int32_t vertex, color, size = self.graph.size
        self.open_colors, self.open_count = colors, count
        self.quota, self.larger_left = size // max(count, 1), size % max(count, 1)
        memset(self.cost, 0, self.target * sizeof(int64_t))
        self.target = self.used = self.impasse_size = 0
        memset(self.is_open, 0, self.palette_size)
        for color in colors[:count]:
            self.is_open[color], self.class_size[color] = True, 0
            self.older[size + color] = self.newer[size + color] = size + color
        self.tries += 1
        self.moves_to_fade = size if self.tries % TRIES_PER_UNFADED else 0
        for vertex in range(size):
            self.vertices[vertex].color = -1
            self.vertices[vertex].weight = resting_weight(self.graph, vertex) if self.moves_to_fade else 1

    cdef void fade(self) noexcept nogil:
        """Takes away a quarter of what each weight has gained."""
        cdef int32_t vertex
        for vertex in range(self.graph.size):
            self.vertices[vertex].weight -= (self.vertices[vertex].weight - resting_weight(self.graph, vertex) + 3) // 4
        self.moves_to_fade = self.graph.size

    cdef int32_t first_fit(self, int32_t vertex, int32_t previous) noexcept nogil:
        """Under balance, the smallest class. Else the first, though of very many only the latest are tried."""
        cdef const int32_t* choices
        cdef int32_t place, color, chosen = -1, first = 0, count = self.candidates(vertex, &choices)
        if choices != self.open_colors:
            for color in choices[:count]:
                chosen = color if color == previous else chosen
            previous, chosen = chosen, -1
        elif count == self.palette_size > self.graph.max_degree + CLASSES_TRIED and not self.balanced:
            first = max(0, self.used - self.graph.max_degree - CLASSES_TRIED)
        if previous >= 0 and self.is_free(vertex, previous):
            return previous
        for place in range(first, count):
            color = choices[place]
            self.further_work += 2
            if self.is_free(vertex, color) and (chosen < 0 or self.class_size[color] < self.class_size[chosen]):
                chosen = color
                if not self.balanced:
                    break
        return chosen

    cdef bint is_free(self, int32_t vertex, int32_t color) noexcept nogil:
        return self.is_open[color] and not self.cost[color] and not self.is_full(vertex, color)

    cdef int32_t candidates(self, int32_t vertex, const int32_t** colors) noexcept nogil:
        cdef int32_t count = self.list_starts[vertex + 1] - self.list_starts[vertex]
        colors[0] = self.listed + self.list_starts[vertex] if count else self.open_colors
        return count or self.open_count

    cdef int32_t choose(self, int32_t vertex, Rng* rng) noexcept nogil:
        cdef const int32_t* choices
        cdef int64_t cost, least = INT64_MAX
        cdef int32_t color, ties = 0, count = self.candidates(vertex, &choices)
        for color in choices[:count]:
            cost = self.cost[color]
            if cost > least or not self.is_open[color]:
                continue
            if self.is_full(vertex, color):
                cost += self.price_room(vertex, color, least - cost)
            if cost <= least:
                ties = ties if cost == least else 0
                least, self.ties[ties] = cost, color
                ties += 1
            if not self.class_size[color] and not cost:  # The colours after it are mostly as empty, and may be many.
                break
        return self.ties[below(rng, ties)] if ties else -1

    cdef void claim(self, int32_t vertex, int32_t color) noexcept nogil:
        if self.is_full(vertex, color):
            self.make_room(vertex, color)
        Weighting.claim(self, vertex, color)
        self.join(vertex, color)

    cdef void join(self, int32_t vertex, int32_t color) noexcept nogil:
        cdef int32_t head = self.graph.size + color
        self.vertices[vertex].color = color
        self.target = max(self.target, color + 1)
        self.older[vertex], self.newer[vertex] = self.older[head], head
        self.newer[self.older[vertex]] = self.older[head] = vertex
        self.larger_left -= self.class_size[color] == self.quota
        self.used += not self.class_size[color]
        self.class_size[color] += 1
        if self.moves_to_fade == 1:
            self.fade()
        elif self.moves_to_fade:
            self.moves_to_fade -= 1

    cdef void evict(self, int32_t vertex) noexcept nogil:
        cdef int32_t color = self.vertices[vertex].color
        self.newer[self.older[vertex]], self.older[self.newer[vertex]] = self.newer[vertex], self.older[vertex]
        self.class_size[color] -= 1
        self.used -= not self.class_size[color]
        self.larger_left += self.class_size[color] == self.quota
        Weighting.evict(self, vertex)

    cdef bint is_full(self, int32_t vertex, int32_t color) noexcept nogil:
        return self.balanced and not self.cost[color] and self.class_size[color] >= self.quota + (self.larger_left > 0)

    cdef int64_t price_room(self, int32_t vertex, int32_t color, int64_t most) noexcept nogil:
        return self.vertices[lightest_member(self, color)].weight

    cdef void make_room(self, int32_t vertex, int32_t color) noexcept nogil:
        self.evict(lightest_member(self, color))


@cython.final
cdef class CapacitySearch(ConstrainedSearch):
    """The sizes in a class sum to at most the capacity."""

    cdef const int64_t* sizes
    cdef int64_t capacity
    cdef int64_t* load        # by colour
    cdef int64_t* freed       # by colour, from -1: the sizes of the priced vertex's neighbours
    cdef int32_t* priced      # their colours, since clearing all of very many classes would take quadratic time
    cdef int32_t priced_count
    cdef int32_t* next_to     # by vertex: one more than the last of its neighbours to be priced
    cdef int32_t* members     # those weighed by price_room(), with its choice in front
    cdef int32_t leaving

    def __init__(self, palette):
        ConstrainedSearch.__init__(self, palette)
        self.sizes = <const int64_t*>self.borrow(palette.capacity.sizes, "int64")
        self.capacity = palette.capacity.most
        self.load = self.take_longs(self.palette_size)
        self.freed = self.take_longs(self.palette_size + 1) + 1
        self.priced = self.take_ints(self.graph.max_degree)
        self.next_to = self.take_ints(self.graph.size)
        self.members = self.take_ints(self.graph.size)

    cdef void clear(self, const int32_t* colors, int32_t count) noexcept nogil:
        memset(self.load, 0, self.target * sizeof(int64_t))
        ConstrainedSearch.clear(self, colors, count)

    cdef void price(self, int32_t vertex) noexcept nogil:
        cdef int32_t other, color, count = 0
        for color in self.priced[:self.priced_count]:
            self.cost[color] = self.freed[color] = 0
        for other in neighbors(self.graph, vertex)[:degree(self.graph, vertex)]:
            color = self.priced[count] = self.vertices[other].color
            count += 1
            self.cost[color] += self.vertices[other].weight
            self.freed[color] += self.sizes[other]
            self.next_to[other] = vertex + 1
        self.priced_count = count
        self.further_work += 2 * count

    cdef inline int64_t excess(self, int32_t vertex, int32_t color) noexcept nogil:
        return self.load[color] - self.freed[color] + self.sizes[vertex] - self.capacity

    cdef bint is_full(self, int32_t vertex, int32_t color) noexcept nogil:
        return self.excess(vertex, color) > 0

    cdef int64_t price_room(self, int32_t vertex, int32_t color, int64_t most) noexcept nogil:
        """Of the oldest members, takes the lightest for the room that it gives, until there is enough."""
        cdef int64_t offered = 0, cost = 0, excess = self.excess(vertex, color)
        cdef int32_t* members = self.members
        cdef int32_t place, best, count = 0, member = self.newer[self.graph.size + color]
        cdef double gain, weight, best_gain, best_weight
        while member < self.graph.size and (count < MEMBERS_WEIGHED or offered < excess):
            if self.next_to[member] != vertex + 1:
                members[count] = member
                count, offered = count + 1, offered + self.sizes[member]
            member = self.newer[member]
        self.leaving = 0
        while excess > 0 and cost <= most:
            best, best_gain, best_weight = self.leaving, 0, 1
            for place in range(self.leaving, min(count, self.leaving + MEMBERS_WEIGHED)):
                gain, weight = min(self.sizes[members[place]], excess), self.vertices[members[place]].weight
                if gain * best_weight > best_gain * weight:
                    best, best_gain, best_weight = place, gain, weight
            member = members[best]
            members[best], members[self.leaving] = members[self.leaving], member
            self.leaving += 1
            cost, excess = cost + self.vertices[member].weight, excess - self.sizes[member]
        self.further_work += 10 + 3 * count + 3 * self.leaving * min(count, MEMBERS_WEIGHED)
        return cost

    cdef void make_room(self, int32_t vertex, int32_t color) noexcept nogil:
        cdef int32_t member
        self.price_room(vertex, color, INT64_MAX)
        for member in self.members[:self.leaving]:
            self.evict(member)

    cdef void join(self, int32_t vertex, int32_t color) noexcept nogil:
        self.load[color] += self.sizes[vertex]
        ConstrainedSearch.join(self, vertex, color)

    cdef void evict(self, int32_t vertex) noexcept nogil:
        self.load[self.vertices[vertex].color] -= self.sizes[vertex]
        ConstrainedSearch.evict(self, vertex)
