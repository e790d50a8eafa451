"""The methods that the paper's section 5 compares SWO with, each as a rule for the next order."""

from libc.stdint cimport int32_t, int64_t, uint8_t
from libc.string cimport memcpy

from swo.core cimport Prioritizer, Score, better, no_solution
from swo.prioritizers.slide cimport slide
from swo.prioritizers.sorts cimport Ranker
from swo.rng cimport Rng, below, uniform


cdef class Resampler(Prioritizer):
    """Each order is the first one, blurred anew."""

    cdef double noise
    cdef int32_t* first
    cdef bint has_first
    cdef Ranker ranker

    def __init__(self, int32_t size, double noise):
        self.noise = noise
        self.first = self.take_ints(size)
        self.ranker = Ranker(size)

    cdef void restart(self) noexcept nogil:
        self.has_first = False

    cdef void reorder(
        self, int32_t* order, int32_t count, const double* blame, Score score, Rng* rng
    ) noexcept nogil:
        cdef int32_t place
        if not self.has_first:
            memcpy(self.first, order, count * sizeof(int32_t))
            self.has_first = True
        for place in range(count):
            order[place] = self.first[place]
            self.ranker.key[order[place]] = self.noise * count * uniform(rng) - place
        self.ranker.sort(order, count)


cdef class HillClimber(Prioritizer):
    """Moves one element of the accepted order, and accepts the outcome unless it is worse."""

    cdef int32_t* accepted
    cdef double* accepted_blame
    cdef Score accepted_score

    def __init__(self, int32_t size):
        self.accepted = self.take_ints(size)
        self.accepted_blame = self.take_doubles(size)

    cdef void restart(self) noexcept nogil:
        self.accepted_score = no_solution()

    cdef void reorder(
        self, int32_t* order, int32_t count, const double* blame, Score score, Rng* rng
    ) noexcept nogil:
        if better(self.accepted_score, score):
            memcpy(order, self.accepted, count * sizeof(int32_t))
        else:
            memcpy(self.accepted, order, count * sizeof(int32_t))
            memcpy(self.accepted_blame, blame, count * sizeof(double))
            self.accepted_score = score
        if count < 2:
            return
        # The more blamed of two moves forward. Any may, so that a climb is never out of moves.
        cdef int32_t one = 1 + below(rng, count - 1), other = 1 + below(rng, count - 1)
        if self.accepted_blame[order[other]] > self.accepted_blame[order[one]]:
            one = other
        slide(order, one, below(rng, one))


cdef class GeneticOrders(Prioritizer):
    """A steady population of orders. A child takes the place of the worst, unless it is worse still."""

    cdef Resampler founder
    cdef int32_t* orders
    cdef Score* scores
    cdef int32_t capacity
    cdef int32_t members
    cdef double mutation
    cdef uint8_t* is_placed

    def __init__(self, int32_t size, int32_t capacity, double mutation):
        self.founder = Resampler(size, 1)
        self.orders = self.take_ints(<int64_t>size * capacity)
        self.scores = <Score*>self.take(capacity, sizeof(Score))
        self.capacity, self.mutation = capacity, mutation
        self.is_placed = self.take_bytes(size)

    cdef void restart(self) noexcept nogil:
        self.members = 0
        self.founder.restart()

    cdef void reorder(
        self, int32_t* order, int32_t count, const double* blame, Score score, Rng* rng
    ) noexcept nogil:
        self.admit(order, count, score)
        if self.members < self.capacity:
            self.founder.reorder(order, count, blame, score, rng)
        elif count > 1:
            self.cross(order, count, rng)
            if uniform(rng) < self.mutation:
                slide(order, below(rng, count), below(rng, count))

    cdef void admit(self, const int32_t* order, int32_t count, Score score) noexcept nogil:
        cdef int32_t member, worst = self.members
        if self.members < self.capacity:
            self.members += 1
        else:
            worst = 0
            for member in range(1, self.members):
                worst = member if better(self.scores[worst], self.scores[member]) else worst
            if better(self.scores[worst], score):
                return
        self.scores[worst] = score
        memcpy(self.orders + <int64_t>worst * count, order, count * sizeof(int32_t))

    cdef const int32_t* parent(self, int32_t count, Rng* rng) noexcept nogil:
        cdef int32_t one = below(rng, self.members), other = below(rng, self.members)
        return self.orders + <int64_t>count * (other if better(self.scores[other], self.scores[one]) else one)

    cdef void cross(self, int32_t* child, int32_t count, Rng* rng) noexcept nogil:
        """The mother's order up to a random place, and then the rest in the father's."""
        cdef const int32_t* mother = self.parent(count, rng)
        cdef const int32_t* father = self.parent(count, rng)
        cdef int32_t place, filled = 1 + below(rng, count - 1)
        for place in range(count):
            child[place], self.is_placed[mother[place]] = mother[place], place < filled
        for place in range(count):
            if not self.is_placed[father[place]]:
                child[filled] = father[place]
                filled += 1
