# The local search's one move: two blocks of tasks change places. A block may be empty, which makes it a relocation.
from libc.math cimport INFINITY
from libc.stdint cimport int32_t, int64_t

from swo.domains.scheduling.search.lines.sequence cimport (
    LineState, Setup, Slot, duration_on, fee_on, finish, job_on, least_shift_price, link_on, shift_price,
    soonest_finish, timing_after, timing_price,
)
from swo.domains.scheduling.search.calendar cimport LineJob

ctypedef struct Block:
    LineState* line
    int32_t first
    int32_t count

# Slots that keep their order and their line, and the setup that would lead into them.
ctypedef struct Piece:
    const Slot* first
    const Slot* last
    int64_t setup
    double least  # that its price changes by


# Makes the move, with room in `spare` for the tasks. On one line, `one` lies before `other`. Returns its work.
cdef int64_t exchange(Block one, Block other, int32_t* spare) noexcept nogil


cdef inline int64_t rim_price(Block out, Block into) noexcept nogil:
    """The change in the setups at both ends of `out`, when `into` takes its place."""
    cdef const Slot* first = out.line.slots + out.first
    cdef const Slot* rest = first + out.count
    cdef const Slot* guest = into.line.slots + into.first
    cdef int64_t price = -rest.link - (first.link if out.count else 0)
    if not into.count:
        return price + link_on(out.line, (first - 1).family, rest.family).price
    price += link_on(out.line, (first - 1).family, guest.family).price
    return price + link_on(out.line, guest[into.count - 1].family, rest.family).price


cdef inline double graft_price(Block out, Block into, int64_t* rest_end) noexcept nogil:
    """What `into` costs more than `out` in its place, and when the slot after them would end."""
    cdef const LineState* line = out.line
    cdef const Slot* before = line.slots + out.first - 1
    cdef const Slot* last = before + out.count
    cdef const Slot* guest = into.line.slots + into.first
    cdef double price = before.timing - last.timing + before.fixed - last.fixed
    cdef int64_t end = before.end, duration
    cdef int32_t family = before.family
    cdef const LineJob* job
    cdef Setup link
    for _ in range(into.count):
        duration = duration_on(line, guest.task)
        if duration < 0:
            return INFINITY
        job, link, family = job_on(line, guest.task), link_on(line, family, guest.family), guest.family
        end = finish(line, job, end, link.time, duration)
        price += link.price + fee_on(line, guest.task) + timing_price(line, job, end)
        guest += 1
    last += 1
    link = link_on(line, family, last.family)
    rest_end[0] = finish(line, last.job, end, link.time, last.duration)
    return price + (link.price - last.link)


cdef inline double price_between(Block one, Block other, double most, int64_t* work) noexcept nogil:
    """Of a move between two lines; or else some figure above `most`."""
    cdef const Slot* one_rest = one.line.slots + one.first + one.count
    cdef const Slot* other_rest = other.line.slots + other.first + other.count
    cdef double price, one_least, other_least
    cdef int64_t one_end = 0, other_end = 0
    if one.line.rules.setup_rate and one.line.rules.setup_group == other.line.rules.setup_group:
        price = <double>rim_price(one, other) + <double>rim_price(other, one)
        price -= timing_after(one.line, one_rest - one.count - 1)
        price -= timing_after(other.line, other_rest - other.count - 1)
        if price > most:
            return price
    work[0] += 50 + 15 * (one.count + other.count)
    price = graft_price(other, one, &other_end)
    if price < INFINITY:
        price += graft_price(one, other, &one_end)
    if price == INFINITY:
        return price
    one_least = least_shift_price(one.line, one_rest, one_end)
    other_least = least_shift_price(other.line, other_rest, other_end)
    if price + one_least + other_least > most:
        return INFINITY
    work[0] += 100
    price += shift_price(other.line, other_rest, other_end, most - price - one_least)
    if price + one_least > most:
        return INFINITY
    return price + shift_price(one.line, one_rest, one_end, most - price)


cdef inline int64_t lead_into(const LineState* line, Piece* piece, const Slot* before) noexcept nogil:
    """Sets the piece's setup, and returns the change in that setup's price."""
    cdef Setup link = link_on(line, before.family, piece.first.family)
    piece.setup = link.time
    return link.price - piece.first.link


cdef inline int64_t estimate(const LineState* line, Piece* piece, int64_t free) noexcept nogil:
    """Bounds the change in a piece's price from below, and returns a bound on its end, in constant time."""
    cdef const Slot* first = piece.first
    cdef const Slot* last = piece.last
    cdef int64_t end = soonest_finish(first.job, free, piece.setup, first.duration), shift = end - first.end
    piece.least = (first - 1).timing - last.timing
    if first == last:
        piece.least += timing_price(line, first.job, end)
    elif line.rules.convex or shift >= 0:
        piece.least = max(
            piece.least, shift * (first.slope - (last + 1).slope if (last + 1).waited == first.waited else first.slope)
        )
    return last.end + shift - (last.waited - first.waited)


cdef inline double walk(const LineState* line, const Piece* piece, int64_t* free, int64_t* work) noexcept nogil:
    """How far the change in a piece's price lies above its estimate. Moves `free` on to its end."""
    cdef const Slot* slot = piece.first
    cdef int64_t end = finish(line, slot.job, free[0], piece.setup, slot.duration)
    cdef double price = (slot - 1).timing - piece.last.timing + timing_price(line, slot.job, end)
    while slot < piece.last:
        slot += 1
        end = finish(line, slot.job, end, slot.setup, slot.duration)
        price += timing_price(line, slot.job, end)
    free[0] = end
    work[0] += 25 + 4 * (piece.last - piece.first)
    return price - piece.least


cdef inline double price_within(Block one, Block other, double most, int64_t* work) noexcept nogil:
    """Of a move on one line, where `one` lies before `other` and neither is empty; or else some figure above `most`."""
    cdef const LineState* line = one.line
    cdef const Slot* before = line.slots + one.first - 1
    cdef const Slot* second = line.slots + other.first
    cdef Piece front = Piece(second, second + other.count - 1, 0, 0), back = Piece(before + 1, before + one.count, 0, 0)
    cdef Piece middle = Piece(back.last + 1, second - 1, 0, 0), rest = Piece(front.last + 1, NULL, 0, 0)
    cdef bint has_middle = middle.first < second

    cdef int64_t links = lead_into(line, &front, before) + lead_into(line, &rest, back.last)
    if has_middle:
        links += lead_into(line, &middle, front.last)
    cdef double price = <double>links + lead_into(line, &back, middle.last if has_middle else front.last)
    if price - timing_after(line, before) > most:
        return INFINITY

    cdef int64_t free = estimate(line, &front, before.end)
    if has_middle:
        free = estimate(line, &middle, free)
    free = estimate(line, &back, free)
    rest.least = least_shift_price(line, rest.first, free + rest.setup + rest.first.duration)
    price += front.least + middle.least + back.least + rest.least
    work[0] += 30
    if price > most:
        return INFINITY

    free = before.end
    price += walk(line, &front, &free, work)
    if has_middle and price <= most:
        price += walk(line, &middle, &free, work)
    if price <= most:
        price += walk(line, &back, &free, work)
    if price > most:
        return INFINITY
    price -= rest.least
    free = finish(line, rest.first.job, free, rest.setup, rest.first.duration)
    return price + shift_price(line, rest.first, free, most - price)
