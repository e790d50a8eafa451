"""The compiled sorts behind swo.prioritizers."""

from libc.string cimport memcpy, memmove

from swo.core cimport Prioritizer, Score
from swo.rng cimport Rng, uniform

cdef double COOLING_ITERATIONS = 100  # that halve the heat, as Sticky's docstring promises


cdef class Ranker(Arena):
    def __init__(self, int32_t size):
        self.key = self.take_doubles(size)
        self.spare = self.take_ints(size)

    cdef void sort(self, int32_t* order, int32_t count) noexcept nogil:
        if count < 2:
            return
        cdef int32_t half = count // 2, left = 0, right = half
        self.sort(order, half)
        self.sort(order + half, count - half)
        memcpy(self.spare, order, half * sizeof(int32_t))
        while left < half:
            if right < count and self.key[order[right]] > self.key[self.spare[left]]:
                order[left + right - half] = order[right]
                right += 1
            else:
                order[left + right - half] = self.spare[left]
                left += 1


ctypedef struct Mover:
    int32_t element
    int32_t origin  # its place in the old order


cdef class StickySort(Prioritizer):
    cdef double step
    cdef double noise
    cdef double heat
    cdef bint front_boost
    cdef double age    # sorts since the last restart that had any blame
    cdef Mover* movers  # the blamed elements, front first
    cdef int32_t* ranks
    cdef Ranker ranker

    def __init__(self, int32_t size, double step, double noise, double heat, bint front_boost):
        self.step = step
        self.noise = noise
        self.heat = heat
        self.front_boost = front_boost
        self.movers = <Mover*>self.take(size, sizeof(Mover))
        self.ranks = self.take_ints(size)
        self.ranker = Ranker(size)

    cdef void restart(self) noexcept nogil:
        self.age = 0

    cdef void reorder(
        self, int32_t* order, int32_t count, const double* blame, Score score, Rng* rng
    ) noexcept nogil:
        cdef int32_t place, mover, blamed = 0
        cdef double total = 0, distance
        for place in range(count):
            if blame[order[place]] > 0:
                self.movers[blamed] = Mover(order[place], place)
                total += blame[order[place]]
                blamed += 1
        cdef double stride = self.step * count * (1 + self.heat / (1 + self.age / COOLING_ITERATIONS))
        self.age += blamed > 0
        for mover in range(blamed):
            place = self.movers[mover].origin
            distance = stride * (blame[order[place]] / total * blamed) * (1 + self.noise * (2 * uniform(rng) - 1))
            if self.front_boost:
                distance *= count / (place + 1.0)
            self.ranker.key[mover] = min(0.0, max(1.0, distance) - place)
            self.ranks[mover] = mover
        self.ranker.sort(self.ranks, blamed)
        self.merge(order, count, blamed)

    cdef void merge(self, int32_t* order, int32_t count, int32_t blamed) noexcept nogil:
        """Puts each mover before the unblamed elements that stood at or after the place it aims for."""
        # From the back, so that it works in place: the unblamed only ever slide backward.
        cdef int32_t rank, mover, aim, run, unread = count, unwritten = count, leaving = blamed - 1
        for rank in range(blamed - 1, -1, -1):
            mover = self.ranks[rank]
            aim = <int32_t>max(0.0, -self.ranker.key[mover])
            while unread > aim:
                if leaving >= 0 and self.movers[leaving].origin == unread - 1:
                    leaving -= 1
                    unread -= 1
                    continue
                run = unread - max(aim, self.movers[leaving].origin + 1 if leaving >= 0 else 0)
                unread -= run
                unwritten -= run
                memmove(order + unwritten, order + unread, run * sizeof(int32_t))
            unwritten -= 1
            order[unwritten] = self.movers[mover].element


cdef class PlainSort(Prioritizer):
    cdef double noise
    cdef Ranker ranker

    def __init__(self, int32_t size, double noise):
        self.noise = noise
        self.ranker = Ranker(size)

    cdef void reorder(
        self, int32_t* order, int32_t count, const double* blame, Score score, Rng* rng
    ) noexcept nogil:
        cdef int32_t place
        cdef double highest = 0
        for place in range(count):
            highest = max(highest, blame[order[place]])
        for place in range(count):
            self.ranker.key[order[place]] = blame[order[place]] + self.noise * highest * uniform(rng)
        self.ranker.sort(order, count)
