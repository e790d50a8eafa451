# One line's sequence, with the sums that price a change without walking the line.
#
# A price is a cost as the search sees it: in floating point, less what is unavoidable, with a penalty for each
# broken rule, and with the line's share of the makespan. Exact scores come from snapshot.pyx.
from libc.stdint cimport int32_t, int64_t

from swo.domains.scheduling.search.floor cimport Rules, cell_of, job_of
from swo.domains.scheduling.search.calendar cimport LineJob, finish_by_calendar, worked_until
from swo.domains.scheduling.search.lines.tuning cimport TREND_DOUBT

# A task in its place on a line, as early as the order allows.
ctypedef struct Slot:
    int32_t task
    int32_t family
    int32_t batch_before  # tasks of its family that directly precede it
    int32_t batch_after
    int64_t link          # the price of its setup
    int64_t end
    double timing         # the price of the ends so far, its own included
    const LineJob* job
    int64_t duration
    int64_t setup
    # Shifting its end by d changes the line's price by at least d * slope; exactly that for d from 0 to slack.
    double slope
    int64_t slack
    # With breaks. Where every task may pause, this is the likely slope in working time, over all that follow without a
    # wait. Elsewhere it is how far the end may come forward before some task could jump back over a break.
    double further
    int64_t longest       # setup so far
    int64_t waited        # time so far without setup or work, which absorbs a delay
    double fixed          # the price of the setups and fees so far
    int64_t faults        # the size of the violations so far
    int32_t pause         # the first break that ends later than it does

ctypedef struct Place:
    int32_t line
    int32_t index

# Tasks fill slots 1 .. count. Slot 0 is the line's start. Slot count + 1 is its end, and has `closing` as its job.
ctypedef struct LineState:
    Slot* slots
    int32_t count
    Rules rules
    double penalty        # for a unit of violation
    int64_t forbidden     # the price of a forbidden pair
    int64_t forbidden_size
    double least_rise     # of a slope, where slack runs out
    int32_t look_back     # slope, slack and batch_after hold for this many slots from the end
    double stretch        # real time for a unit of working time, if every task may pause; else 0
    double least_trend    # below this, too few tasks are late for their mean to say much
    bint has_only_breaks  # nothing else makes its price jump, and not every task may pause
    int64_t* calendar_work
    Place* places         # by task; shared by the lines of a schedule
    const LineJob* plant_jobs
    LineJob closing

ctypedef struct Setup:
    int64_t time
    int64_t price


# Brings all else up to date, once the setups into slots first .. last may have changed. Returns its work.
cdef int64_t settle(LineState* line, int32_t first, int32_t last) noexcept nogil
# Puts `count` tasks in place of `removed` slots from `first` on, and settles. Returns its work.
cdef int64_t splice(LineState* line, int32_t first, int32_t removed, const int32_t* tasks, int32_t count) noexcept nogil


cdef inline double price_of(const LineState* line) noexcept nogil:
    cdef const Slot* last = line.slots + line.count + 1
    return last.timing + last.fixed


cdef inline int64_t end_of(const LineState* line) noexcept nogil:
    return line.slots[line.count].end


cdef inline const LineJob* job_on(const LineState* line, int32_t task) noexcept nogil:
    return job_of(&line.rules, task)


cdef inline int64_t duration_on(const LineState* line, int32_t task) noexcept nogil:
    return line.rules.durations[<int64_t>task * line.rules.line_count]


cdef inline double fee_on(const LineState* line, int32_t task) noexcept nogil:
    if not line.rules.fees:
        return 0
    cdef double spared = line.plant_jobs[task].least if line.rules.is_bin else 0
    return line.rules.fees[<int64_t>task * line.rules.line_count] - spared


cdef inline Setup link_on(const LineState* line, int32_t before, int32_t after) noexcept nogil:
    cdef int32_t cell = cell_of(&line.rules, before, after)
    cdef int64_t time = line.rules.setup_times[cell], banned = time >> 63  # all ones or none: no branch
    cdef int64_t cost = line.rules.setup_rate * line.rules.setup_costs[cell]
    return Setup(time & ~banned, (cost & ~banned) | (line.forbidden & banned))


cdef inline int64_t finish(
    const LineState* line, const LineJob* job, int64_t free, int64_t setup, int64_t duration
) noexcept nogil:
    cdef int64_t start
    if line.rules.intricate:
        line.calendar_work[0] += line.rules.calendar_work
        return finish_by_calendar(&line.rules.calendar, job, free, setup, duration, &start)
    return max(free + setup, job.earliest) + duration


cdef inline double timing_price(const LineState* line, const LineJob* job, int64_t end) noexcept nogil:
    cdef int64_t lateness = max(0, end - job.due)
    cdef double price = job.late_rate * lateness - job.least
    if line.rules.strict:
        price += job.flow_rate * (end - job.release) + job.late_fee * (lateness > 0)
        price += line.penalty * max(0, end - job.deadline)
    return price


cdef inline int64_t soonest_finish(const LineJob* job, int64_t free, int64_t setup, int64_t duration) noexcept nogil:
    """A lower bound on finish(), and the same unless the line is intricate."""
    return max(free + setup, job.earliest) + duration


cdef inline int64_t worked_by(const LineState* line, const Slot* slot) noexcept nogil:
    """Its end in working time, on a line with breaks."""
    return min(slot.end, line.rules.calendar.breaks[2 * slot.pause]) - line.rules.calendar.paused[slot.pause]


cdef inline double timing_after(const LineState* line, const Slot* slot) noexcept nogil:
    """The most that any change after this slot can save, setups and fees aside."""
    return line.slots[line.count + 1].timing - slot.timing


cdef inline double least_shift_price(const LineState* line, const Slot* slot, int64_t end) noexcept nogil:
    """A lower bound on shift_price, in constant time. Before many late tasks that may pause, it is a low estimate."""
    cdef int64_t shift = end - slot.end
    cdef double least
    if not line.rules.convex:
        if line.stretch and slot.further > line.least_trend:
            shift = worked_until(&line.rules.calendar, max(0, end)) - worked_by(line, slot)
            line.calendar_work[0] += line.rules.calendar_work
            return slot.further * (shift - TREND_DOUBT * max(shift, -shift) - (end < slot.end))
        if shift < 0:
            least = -timing_after(line, slot - 1)
            return least if line.stretch or shift < -slot.further else max(least, slot.slope * shift)
    return slot.slope * shift + line.least_rise * max(0, shift - slot.slack)


cdef inline double shift_price(const LineState* line, const Slot* slot, int64_t end, double most) noexcept nogil:
    """What it adds to the line's price if this slot ends at `end`; or else some figure above `most`."""
    cdef double price = 0, least
    while True:
        least = price + least_shift_price(line, slot, end)
        if least > most or (end - slot.end <= slot.slack if end >= slot.end else least == price):
            return least
        price += timing_price(line, slot.job, end) - timing_price(line, slot.job, slot.end)
        if slot.task < 0:
            return price
        slot += 1
        end = finish(line, slot.job, end, slot.setup, slot.duration)


cdef inline int32_t first_ending_from(const LineState* line, int64_t time) noexcept nogil:
    """The first slot that ends at `time` or later; count + 1 if none does."""
    cdef int32_t low = 1, size = line.count + 1, half
    while size > 1:
        half = size // 2
        low += half * (line.slots[low + half - 1].end < time)
        size -= half
    return low
