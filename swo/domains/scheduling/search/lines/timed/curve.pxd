# Optimal timing for a given order, by dynamic programming over piecewise linear functions (Sourd, 2005).
#
# A curve gives, for each whole time, the least price of some tasks if the last of them ends by then. It never rises,
# is endless before its first piece, and is level from its last piece on. With time reversed, the same holds for the
# tasks that follow. Times are working times, so that a setup and a task each have one length.
from libc.math cimport INFINITY
from libc.stdint cimport int32_t, int64_t

from swo.domains.scheduling.search.extremes cimport NEVER

ctypedef struct Piece:
    int64_t since
    double price
    double slope

ctypedef struct Curve:
    Piece* pieces
    int32_t count

# A task may end at any time from `since` to `until`, both included.
ctypedef struct Segment:
    int64_t since
    int64_t until
    double price
    double slope


cdef inline double least_of(Curve curve) noexcept nogil:
    return curve.pieces[curve.count - 1].price if curve.count else INFINITY


cdef inline double price_at(const Piece* piece, int64_t time) noexcept nogil:
    return piece.price + piece.slope * (time - piece.since)


cdef inline Piece* piece_at(Curve curve, int64_t time) noexcept nogil:
    """The first, if the curve begins later."""
    cdef Piece* piece = curve.pieces + curve.count - 1
    while piece > curve.pieces and piece.since > time:
        piece -= 1
    return piece


cdef inline double price_by(Curve curve, int64_t time) noexcept nogil:
    return price_at(piece_at(curve, time), time) if curve.count and curve.pieces.since <= time else INFINITY


cdef inline int64_t end_by(Curve curve, int64_t time) noexcept nogil:
    """When the last task ends, at that price."""
    cdef const Piece* piece = piece_at(curve, time)
    return max(time, piece.since) if piece.slope else piece.since


cdef inline void lower(Curve* curve, int64_t since, int64_t until, double price, double slope) noexcept nogil:
    """By a stretch that lies after all that came before. It adds at most two pieces."""
    cdef double least = least_of(curve[0]), last = price + slope * (until - since) if slope < 0 else price
    cdef int64_t skipped
    cdef Piece* tail = curve.pieces + curve.count
    if last >= least:
        return
    if price >= least:
        skipped = min(until - since, <int64_t>((least - price) / slope) + 1)
        since, price = since + skipped, price + slope * skipped
    if curve.count > 1 and (tail - 1).since == since - 1 and price_at(tail - 2, since - 1) == least:
        tail -= 1  # It only closed the piece before it.
    cdef bint goes_on = tail > curve.pieces and (tail - 1).slope == slope and price_at(tail - 1, since) == price
    if slope >= 0:
        until = since
    elif since < until and not goes_on:
        tail[0] = Piece(since, price, slope)
        tail += 1
    tail[0] = Piece(until, last, 0)
    curve.count = <int32_t>(tail + 1 - curve.pieces)


cdef inline Curve extended(
    Curve curve, int64_t lag, double fee, const Segment* segments, int32_t count, int64_t soonest, int64_t settled,
    Piece* room,
) noexcept nogil:
    """By a task that ends `lag` or more after the last, and not before `soonest`. From `settled` on it gets no cheaper.

    The room has to hold twice the pieces and segments.
    """
    cdef Curve longer = Curve(room, 0)
    if not curve.count:
        return longer
    cdef const Piece* piece = curve.pieces
    cdef const Piece* final = piece + curve.count - 1
    cdef const Segment* segment
    cdef int64_t until, time = max(soonest, piece.since + lag)
    for segment in segments[:count]:
        time = max(time, segment.since)
        while time <= segment.until:
            while piece < final and piece[1].since + lag <= time:
                piece += 1
            until = segment.until if piece == final else min(segment.until, piece[1].since + lag - 1)
            lower(
                &longer, time, until,
                price_at(piece, time - lag) + fee + (segment.price + segment.slope * (time - segment.since)),
                piece.slope + segment.slope,
            )
            if piece == final and time >= settled:
                return longer
            time = until + 1
    return longer


cdef inline double joined(Curve before, Curve after, int64_t* time) noexcept nogil:
    """The least price of both, where `after` is in reversed time. `time` becomes the first at which they may meet."""
    if not before.count or not after.count:
        return INFINITY
    cdef const Piece* piece = before.pieces
    cdef const Piece* final = piece + before.count - 1
    cdef const Piece* other = after.pieces + after.count - 1
    cdef int64_t since = piece.since, until, best
    cdef double price, least = INFINITY
    while since <= -after.pieces.since:
        while -other.since < since:
            other -= 1
        until = -other.since if piece == final else min(-other.since, piece[1].since - 1)
        best = until if piece.slope < other.slope else since
        price = price_at(piece, best) + price_at(other, -best)
        if price < least:
            least, time[0] = price, best
        if piece == final:
            break
        since = until + 1
        piece += piece[1].since == since
    return least


cdef inline Curve envelope(Curve one, Curve other, Piece* room) noexcept nogil:
    """The lower of two curves, neither empty. The room has to hold four times their pieces."""
    if other.pieces.since < one.pieces.since:
        one, other = other, one
    cdef Curve both = Curve(room, 0)
    cdef int32_t mine = 0, theirs = -1
    cdef int64_t since = one.pieces.since, until, crossing
    cdef Piece* low
    cdef Piece* high
    while since < NEVER:
        mine += mine + 1 < one.count and one.pieces[mine + 1].since == since
        theirs += theirs + 1 < other.count and other.pieces[theirs + 1].since == since
        until = min(
            one.pieces[mine + 1].since if mine + 1 < one.count else NEVER,
            other.pieces[theirs + 1].since if theirs + 1 < other.count else NEVER,
        ) - 1
        low = one.pieces + mine
        high = other.pieces + theirs if theirs >= 0 else low
        if price_at(high, since) < price_at(low, since):
            low, high = high, low
        crossing = until
        if price_at(high, until) < price_at(low, until):
            crossing = since + <int64_t>((price_at(high, since) - price_at(low, since)) / (low.slope - high.slope))
        lower(&both, since, crossing, price_at(low, since), low.slope)
        if crossing < until:
            lower(&both, crossing + 1, until, price_at(high, crossing + 1), high.slope)
        since = until + 1
    return both


cdef inline Curve thinned(Curve curve, int32_t most, int64_t around, Piece* room) noexcept nogil:
    """A copy with at most that many pieces: the first, and those around a time. It is nowhere lower."""
    cdef int32_t index, count = min(most, curve.count), dropped = 0
    if count < curve.count:
        dropped = max(0, min(<int32_t>(piece_at(curve, around) - curve.pieces) - most // 2, curve.count - most))
    for index in range(count):
        room[index] = curve.pieces[index + dropped * (index > 0)]
    if dropped:
        room.slope = 0
    if count:
        room[count - 1].slope = 0
    return Curve(room, count)
