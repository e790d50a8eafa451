"""The best place for a task, priced from what it changes."""

from libc.math cimport INFINITY
from libc.stdint cimport INT64_MAX

from swo.domains.scheduling.search.lines.sequence cimport (
    Setup, Slot, duration_on, end_of, fee_on, finish, job_on, least_shift_price, link_on, shift_price, soonest_finish,
    timing_price, worked_by,
)
from swo.domains.scheduling.search.calendar cimport LineJob, worked_until
from swo.rng cimport below
from swo.domains.scheduling.search.lines.tuning cimport LONG_TREND


cdef Insertion no_insertion(double most, bint prefers_slack) noexcept nogil:
    return Insertion(most, NULL, 0, 0, prefers_slack, 0)


cdef inline void offer(
    Insertion* best, LineState* line, int32_t after, double price, int64_t load, Rng* rng
) noexcept nogil:
    if price < best.price or not best.ties or load < best.load:
        best.ties = 0
    elif load > best.load:
        return
    best.ties += 1
    if best.ties == 1 or below(rng, best.ties) == 0:
        best.price, best.line, best.after, best.load = price, line, after, load


cdef inline double price_after(
    const LineState* line, const Slot* before, const LineJob* job, int64_t duration, double most
) noexcept nogil:
    """Without the fee; or else some figure above `most`."""
    cdef const Slot* following = before + 1
    cdef Setup into = link_on(line, before.family, job.family), out_of = link_on(line, job.family, following.family)
    cdef int64_t end = finish(line, job, before.end, into.time, duration)
    cdef double price = (into.price + out_of.price - following.link) + timing_price(line, job, end)
    end = finish(line, following.job, end, out_of.time, following.duration)
    if line.stretch and following.further > LONG_TREND * line.least_trend:  # Every place would walk the whole line.
        end = worked_until(&line.rules.calendar, end) - worked_by(line, following)
        return price + following.further * end
    cdef double shift = shift_price(line, following, end, most - price)
    return price + shift if shift <= most - price else INFINITY  # Rounding could turn a mere bound into a tie.


cdef inline double least_besides_timing(Plant plant, const LineState* line, int64_t duration) noexcept nogil:
    """A bound on what any place on the line adds, apart from the task's fee and its own end."""
    cdef const Slot* closing = line.slots + line.count + 1
    cdef int64_t growth = duration - closing.longest - closing.waited
    cdef double least = -(line.forbidden if closing.faults else plant.dearest_setup)
    if duration < closing.longest:  # It may bridge a long setup.
        return least - (closing - 1).timing + least_shift_price(line, closing, closing.end + growth)
    return least + least_shift_price(line, closing, closing.end + max(0, growth))


cdef int64_t consider(
    Plant plant, LineState* line, int32_t task, int32_t first, int32_t last, Insertion* best, Rng* rng
) noexcept nogil:
    cdef const LineJob* job = job_on(line, task)
    cdef int64_t duration = duration_on(line, task)
    cdef double fee = fee_on(line, task)
    cdef double room = best.price - fee - least_besides_timing(plant, line, duration)
    if room < 0:
        return 20
    cdef int64_t load = end_of(line) - line.slots[line.count].waited + duration if best.prefers_slack else 0
    if line.rules.is_bin:
        if fee <= best.price:
            offer(best, line, line.count, fee, load, rng)
        return 30

    # Past this, the task's own lateness is too dear.
    cdef int64_t latest_free = INT64_MAX
    if room + job.least < job.late_rate * (1LL << 60):
        latest_free = job.due - duration + <int64_t>((room + job.least) / job.late_rate)
    cdef const int64_t* setups_into = line.rules.setups_into + job.family * line.rules.stride
    cdef const int64_t* setups_from = line.rules.setup_times + job.family * line.rules.stride
    cdef int64_t rate = line.rules.setup_rate * (line.rules.setup_costs == line.rules.setup_times)
    cdef int64_t into, out_of, links, end, work = 50
    cdef const Slot* following = line.slots + first + 1
    cdef const Slot* final = line.slots + last + 1
    cdef const Slot* before
    cdef double most = best.price - fee, price
    while following <= final:
        before = following - 1
        if before.end > latest_free:
            break
        # First a bound without branches, which dismisses nearly every place.
        into, out_of = setups_into[before.family], setups_from[following.family]
        links = (line.forbidden & ((into | out_of) >> 63)) - following.link
        into, out_of = max(0, into), max(0, out_of)
        links += rate * (into + out_of)
        work += 14
        if following.batch_before and links > most and into + duration + out_of >= following.setup:
            following += following.batch_after + 1  # It is as dear to split this batch anywhere.
            continue
        end = soonest_finish(job, before.end, into, duration)
        price = links + job.late_rate * max(0, end - job.due) - job.least
        end += out_of + following.duration
        if not line.rules.convex and into + duration + out_of >= following.setup:  # That end has overlooked any break.
            end = max(end, following.end)
        price += least_shift_price(line, following, end)
        if price <= most:
            work += 40
            price = price_after(line, before, job, duration, most)
            if price <= most:
                offer(best, line, <int32_t>(before - line.slots), fee + price, load, rng)
                most = price
        following += 1
    return work
