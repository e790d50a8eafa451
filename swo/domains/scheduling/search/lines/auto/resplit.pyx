"""Deals a stretch of two lines' tasks to those lines anew, in the same order, by dynamic programming.

Of the deals that leave one line about equally far ahead of the other, only the cheapest goes on. That searches
2^n deals in linear time, and is exact for identical lines without setups or releases, if times are small integers.
"""

cimport cython
from libc.math cimport INFINITY
from libc.string cimport memset

from swo.domains.scheduling.search.lines.sequence cimport (
    Setup, Slot, duration_on, fee_on, finish, first_ending_from, job_on, link_on, shift_price, splice, timing_price,
)
from swo.domains.scheduling.search.calendar cimport LineJob
from swo.rng cimport below


cdef inline int64_t some_moment_of(const Slot* slot, Rng* rng) noexcept nogil:
    return slot.end - slot.duration + (slot.duration >> 2) * below(rng, 5)


@cython.final
cdef class Resplit(Arena):
    def __init__(self):
        self.deals = <Deal*>self.take(BUCKETS, sizeof(Deal))
        self.next_deals = <Deal*>self.take(BUCKETS, sizeof(Deal))

    cdef double search(self, LineState* one, LineState* other, int64_t time, Rng* rng) noexcept nogil:
        cdef int32_t side, rank
        cdef const Slot* before
        self.blocks[0] = Block(one, first_ending_from(one, time), 0)
        self.blocks[1] = Block(other, first_ending_from(other, time), 0)
        self.merge(rng)
        self.deal_count, self.deals.price, self.deals.sides = 1, 0, 0
        for side in range(2):
            before = self.blocks[side].line.slots + self.blocks[side].first - 1
            self.deals.end[side], self.deals.family[side] = before.end, before.family
            self.deals.price += before.timing + before.fixed
            before += self.blocks[side].count
            self.deals.price -= before.timing + before.fixed
        for rank in range(self.count):
            self.deal(rank)
        return self.close_best()

    cdef void merge(self, Rng* rng) noexcept nogil:
        """Orders the tasks of both lines by a random moment in each, so that no two searches are the same."""
        cdef int64_t[2] moment = [-1, -1]
        cdef int64_t longest = 0
        cdef int32_t side
        cdef Block* block
        cdef const Slot* slot
        self.count = self.work = 0
        while self.count < MOST_DEALT:
            for side in range(2):
                block = self.blocks + side
                if block.first + block.count > block.line.count:
                    moment[side] = 1LL << 62
                elif moment[side] < 0:
                    moment[side] = some_moment_of(block.line.slots + block.first + block.count, rng)
            side = moment[1] < moment[0]
            if moment[side] == 1LL << 62:
                break
            block = self.blocks + side
            slot = block.line.slots + block.first + block.count
            self.tasks[self.count], moment[side] = slot.task, -1
            longest = max(longest, slot.end - (slot - 1).end)
            block.count += 1
            self.count += 1
        self.bucket_bits = 0
        while longest >> self.bucket_bits > BUCKETS // 2:
            self.bucket_bits += 1

    cdef void deal(self, int32_t rank) noexcept nogil:
        cdef int32_t task = self.tasks[rank], side, index, count = 0, bits = self.bucket_bits
        cdef int32_t[BUCKETS] holders  # by bucket: one more than the index of its deal
        cdef const Deal* old
        cdef Deal* new
        cdef LineState line
        cdef const LineJob* job
        cdef Setup link
        cdef int64_t duration, end, bucket
        cdef double price, fee, time_rate
        memset(holders, 0, sizeof(holders))
        for side in range(2):
            line = self.blocks[side].line[0]
            job, duration, fee = job_on(&line, task), duration_on(&line, task), fee_on(&line, task)
            time_rate = line.slots[self.blocks[side].first].slope / 2
            for index in range(self.deal_count if duration >= 0 else 0):
                old = self.deals + index
                link = link_on(&line, old.family[side], job.family)
                end = finish(&line, job, old.end[side], link.time, duration)
                bucket = ((old.end[0] - end if side else end - old.end[1]) >> bits) + BUCKETS // 2
                if <uint64_t>bucket >= BUCKETS:
                    continue
                price = old.price + fee + link.price + timing_price(&line, job, end)
                if not holders[bucket]:
                    count += 1
                    holders[bucket] = count
                    new = self.next_deals + count - 1
                else:
                    new = self.next_deals + holders[bucket] - 1
                    if price + time_rate * (end + old.end[1 - side] - new.end[0] - new.end[1]) >= new.price:
                        continue
                new[0] = old[0]
                new.price, new.end[side], new.family[side] = price, end, job.family
                new.sides = old.sides | <uint64_t>side << rank
        self.work += 50 + 25 * self.deal_count
        self.deals, self.next_deals, self.deal_count = self.next_deals, self.deals, count

    cdef double close_best(self) noexcept nogil:
        cdef double best = INFINITY, price
        cdef int32_t index, side
        cdef const Deal* deal
        cdef const LineState* line
        cdef const Slot* rest
        cdef int64_t end
        cdef Setup link
        for index in range(self.deal_count):
            deal = self.deals + index
            price = deal.price
            for side in range(2):
                line = self.blocks[side].line
                rest = line.slots + self.blocks[side].first + self.blocks[side].count
                link = link_on(line, deal.family[side], rest.family)
                price += link.price - rest.link
                end = finish(line, rest.job, deal.end[side], link.time, rest.duration)
                price += shift_price(line, rest, end, INFINITY)
            if price < best:
                best, self.best_sides = price, deal.sides
        self.work += 100 * self.deal_count
        return best

    cdef void make(self) noexcept nogil:
        cdef int32_t[MOST_DEALT + 1] hand
        cdef int32_t side, rank, count
        for side in range(2):
            count = 0
            for rank in range(self.count):
                hand[count] = self.tasks[rank]
                count += <int32_t>(self.best_sides >> rank & 1) == side
            self.work += splice(self.blocks[side].line, self.blocks[side].first, self.blocks[side].count, hand, count)
