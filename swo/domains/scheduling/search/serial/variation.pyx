"""Crossover and mutation of a project's orders."""

cimport cython
from libc.stdint cimport int16_t
from libc.stdlib cimport abs
from libc.string cimport memcpy, memset

from swo.domains.scheduling.search.serial.network cimport Activity
from swo.rng cimport below
from swo.domains.scheduling.search.serial.tuning cimport LONGEST_MOVE, STRETCHES_TRIED


@cython.final
cdef class Variation(Arena):
    def __init__(self, Network network):
        self.network = network
        self.is_marked = self.take_bytes(network.size)
        self.movers = self.take_ints(network.size + 1)
        self.load_before = self.take_doubles(network.size + 1)

    cdef void cross(
        self, int32_t direction, const Genome* mother, const Genome* father, int32_t* child, int32_t* ways, Rng* rng
    ) noexcept nogil:
        """Where the father uses the resources well his order holds, and elsewhere hers (Valls and others, 2008)."""
        cdef int32_t size = self.network.size, length = size // 4 + below(rng, size // 2 + 1), filled = 0, part, read
        cdef int32_t first = self.busy_stretch(direction, father, length, rng)
        cdef int32_t[3] part_ends = [first, first + length, size]
        cdef uint8_t* is_placed = self.is_marked
        cdef const int32_t* order
        memset(is_placed, 0, size)
        for part in range(3):
            order, read = (father if part == 1 else mother).order[direction], 0
            while filled < part_ends[part]:
                child[filled] = order[read]
                filled += not is_placed[order[read]]
                is_placed[order[read]] = True
                read += 1
        if self.network.chooser_count:
            memcpy(ways, mother.way, size * sizeof(int32_t))
            for read in child[first:first + length]:
                ways[read] = father.way[read]

    cdef int32_t busy_stretch(self, int32_t direction, const Genome* member, int32_t length, Rng* rng) noexcept nogil:
        cdef const int32_t* order = member.order[direction]
        cdef const int16_t* end = member.end[1 - direction]
        cdef int32_t place, first, best = 0
        cdef double density, highest = -1
        for place in range(self.network.size):
            self.load_before[place + 1] = self.load_before[place] + self.network.load[order[place]]
        for _ in range(STRETCHES_TRIED if length else 0):
            first = below(rng, self.network.size - length + 1)
            density = self.load_before[first + length] - self.load_before[first]
            density /= 1 + abs(end[order[first]] - end[order[first + length - 1]])
            if density > highest:
                best, highest = first, density
        return best

    cdef void mutate(self, int32_t direction, int32_t* order, Rng* rng) noexcept nogil:
        cdef int32_t size = self.network.size, place = below(rng, size), written = place, moved = 0, arc
        cdef bint is_later = below(rng, 2)
        cdef int32_t step = 1 if is_later else -1, side = direction ^ is_later
        cdef int32_t reach = 1 + below(rng, 1 + <int32_t>(LONGEST_MOVE * size))
        cdef bint may_overtake = self.network.has_loose_links and below(rng, 3) == 0
        cdef const Activity* task
        memset(self.is_marked, 0, size)
        self.is_marked[order[place]] = True
        for _ in range(1 + min(reach, size - 1 - place if is_later else place)):
            if self.is_marked[order[place]]:
                self.movers[moved], task = order[place], self.network.tasks + order[place]
                moved += 1
                for arc in range(task.arc_count[side]):
                    if not (may_overtake and (task.lags[side][arc] < 0 or task.anchors[side][arc])):
                        self.is_marked[task.earlier[side][arc]] = True
            else:
                order[written] = order[place]
                written += step
            place += step
        for place in range(moved):
            order[written + step * place] = self.movers[place]
