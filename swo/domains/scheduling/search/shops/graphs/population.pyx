"""Schedules that have to differ by a distance which shrinks as time runs out (Constantino and Segura, 2022)."""

cimport cython
from libc.stdint cimport INT64_MAX
from libc.stdlib cimport abs


@cython.final
cdef class Population(Arena):
    def __init__(self, int32_t size, int32_t capacity, int64_t way_distance):
        cdef int32_t number
        cdef int32_t* room = self.take_ints(3LL * (capacity + 1) * size)
        self.size, self.capacity, self.way_distance = size, capacity, way_distance
        self.members = <Member*>self.take(capacity + 1, sizeof(Member))
        for number in range(capacity + 1):
            self.members[number], room = Member(room, room + size, room + 2 * size, 0), room + 3 * size

    cdef bint may_admit(self, int64_t cost) noexcept nogil:
        cdef int32_t number
        for number in range(self.count):
            if cost <= self.members[number].cost:
                return True
        return self.count < self.wanted

    cdef void admit(self, double share) noexcept nogil:
        """The child replaces the nearest of those that are too near, if it beats them all, or else the worst."""
        cdef Member child = self.members[self.count]
        cdef int32_t number, nearest = 0, worst = 0
        cdef int64_t distance, least = INT64_MAX
        cdef double too_near = 1 + share * self.apart
        cdef bint is_beaten = False
        for number in range(self.count):
            worst = number if self.members[number].cost >= self.members[worst].cost else worst
            distance = self.distance(&child, self.members + number)
            if distance < least:
                least, nearest = distance, number
            is_beaten |= distance < too_near and self.members[number].cost < child.cost
        if self.count < self.wanted:
            self.apart += (least - self.apart) / self.count if self.count else 0
            self.count += 1
        elif not is_beaten:
            number = nearest if least < too_near else worst
            self.members[self.count], self.members[number] = self.members[number], child

    cdef int64_t distance(self, const Member* one, const Member* other) noexcept nogil:
        cdef int32_t task, changes = 0
        cdef int64_t total = 0
        for task in range(self.size):
            total += abs(one.start[task] - other.start[task])
            changes += one.way[task] != other.way[task]
        return total + self.way_distance * changes
