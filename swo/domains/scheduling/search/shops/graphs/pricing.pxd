from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.domains.scheduling.search.shops.graphs.graph cimport Operation

# A shop's Terms, and what they came to when they were last priced.
ctypedef struct Pricing:
    int32_t count
    const int32_t* first_end  # by term
    const int32_t* ends
    const int64_t* threshold
    const int64_t* rate
    const int64_t* fee
    int64_t* excess           # over the threshold
    int32_t* culprits         # the last task of each term that costs something
    int32_t culprit_count


cdef inline Pricing pricing_of(Arena arena, object terms) except *:
    cdef int32_t count = len(terms.rate)
    return Pricing(
        count, <int32_t*>arena.borrow(terms.first_end, "int32"), <int32_t*>arena.borrow(terms.ends, "int32"),
        <int64_t*>arena.borrow(terms.threshold, "int64"), <int64_t*>arena.borrow(terms.rate, "int64"),
        <int64_t*>arena.borrow(terms.fee, "int64"), arena.take_longs(count + 1), arena.take_ints(count + 1), 0,
    )


cdef inline int64_t price_of(Pricing* terms, const Operation* tasks) noexcept nogil:
    cdef int64_t excess, cost = 0
    cdef int32_t term, task, last, count = 0
    for term in range(terms.count):
        last = terms.ends[terms.first_end[term]]
        for task in terms.ends[terms.first_end[term] + 1:terms.first_end[term + 1]]:
            last = task if tasks[task].end > tasks[last].end else last
        excess = terms.excess[term] = max(0, tasks[last].end - terms.threshold[term])
        cost += terms.rate[term] * excess + (terms.fee[term] if excess else 0)
        terms.culprits[count] = last
        count += excess > 0
    terms.culprit_count = count
    return cost
