"""Schedules that are kept apart, less and less so as a search matures (Segura and others, 2016)."""

cimport cython
from libc.stdint cimport uint16_t, uint32_t

from swo.core cimport better
from swo.domains.scheduling.search.serial.network cimport FORWARD


cdef inline uint32_t distance(const Genome* one, const Genome* other, int32_t size) noexcept nogil:
    cdef const int16_t* these = one.end[FORWARD]
    cdef const int16_t* those = other.end[FORWARD]
    cdef uint32_t total = 0
    cdef int32_t task
    for task in range(size):
        total += <uint16_t>(max(these[task], those[task]) - min(these[task], those[task]))
    return total


cdef inline bint beats(const Genome* one, const Genome* other) noexcept nogil:
    return better(one.score, other.score) or (one.critical < other.critical and not better(other.score, one.score))


@cython.final
cdef class OrderPopulation(Arena):
    def __init__(self, int32_t size, int32_t capacity):
        cdef int32_t number, direction, room = 2 * capacity + 1
        cdef int32_t* orders = self.take_ints(2LL * room * size)
        cdef int16_t* ends = <int16_t*>self.take(2LL * room * size, sizeof(int16_t))
        cdef int32_t* ways = self.take_ints(<int64_t>room * size)
        self.size, self.capacity = size, capacity
        self.members = <Genome*>self.take(room, sizeof(Genome))
        self.sorted = <Genome*>self.take(room, sizeof(Genome))
        self.ranks = self.take_ints(room)
        self.ranker = Ranker(room)
        for direction in range(2):
            for number in range(room):
                self.members[number].order[direction], self.members[number].end[direction] = orders, ends
                self.members[number].way = ways + <int64_t>number * size
                orders, ends = orders + size, ends + size

    cdef double mean_distance(self) noexcept nogil:
        cdef double total = 0
        cdef int32_t number
        for number in range(1, self.count):
            total += distance(self.members + number - 1, self.members + number, self.size)
        return total / max(1, self.count - 1)

    cdef int64_t select(self, int32_t wanted, double apart) noexcept nogil:
        cdef int32_t number, place, chosen = 0, crowded = 0
        cdef int64_t comparisons = 0
        cdef double nearest
        cdef Genome* member
        for number in range(self.count):  # Among equals the younger goes first, so that the search drifts.
            place = number
            while place and not beats(self.sorted + place - 1, self.members + number):
                self.sorted[place] = self.sorted[place - 1]
                place -= 1
            self.sorted[place] = self.members[number]
        for number in range(self.count):
            member, nearest = self.sorted + number, apart if chosen < wanted else -1
            for place in range(chosen):
                if nearest < apart:
                    break
                if not (member.stands_apart and self.members[place].stands_apart):
                    nearest = min(nearest, distance(member, self.members + place, self.size))
                    comparisons += 1
            if nearest >= apart:
                self.members[chosen] = member[0]
                chosen += 1
            else:
                self.ranks[crowded], self.ranker.key[number] = number, nearest
                crowded += 1
        self.ranker.sort(self.ranks, crowded)
        for place in range(crowded):
            self.members[chosen + place] = self.sorted[self.ranks[place]]
        for number in range(self.count):
            self.members[number].stands_apart = number < chosen
        comparisons = comparisons * (8 + self.size // 6) + self.count * self.count // 2
        self.parents = self.count = min(wanted, self.count)
        return comparisons
