"""Searches of all the promising exchanges around one task.

Moves that add much setup time are not priced at all (Subramanian and Farias, 2017), and a move's new setups are
chosen one after another, each only if the sum so far is promising (Lin and Kernighan, 1973).
"""

from swo.domains.scheduling.search.extremes cimport NEVER
from swo.domains.scheduling.search.lines.sequence cimport Slot
from swo.domains.scheduling.search.lines.auto.exchange cimport price_between, price_within
from swo.domains.scheduling.search.lines.tuning cimport LONGEST_CROSS, MOST_LENIENCY, TOLERANCE


cdef inline void note(Find* find, Block one, Block other, double change) noexcept nogil:
    find.work += 20
    if change < find.change and change > find.floor:
        find.change, find.one, find.other = change, one, other


cdef void try_within(Find* find, Block one, int32_t first, int32_t count) noexcept nogil:
    cdef Block other = Block(one.line, first, count)
    note(find, one, other, price_within(one, other, find.change, &find.work))


cdef void try_between(Find* find, Block one, Block other) noexcept nogil:
    note(find, one, other, price_between(one, other, find.change, &find.work))


cdef inline void try_cuts(Find* find, LineState* line, int32_t first, int32_t second, int32_t third) noexcept nogil:
    """The stretches between three cuts change places. A cut lies before its slot."""
    try_within(find, Block(line, first, second - first), second, third - second)


cdef inline int64_t setup(const LineState* line, const Slot* before, const Slot* after) noexcept nogil:
    return line.rules.setup_times[before.family * line.rules.stride + after.family]


cdef void scan_blocks(Find* find, LineState* line, int32_t cut, int64_t tolerance) noexcept nogil:
    """Relocations of blocks of any length that break the line at this cut."""
    cdef const Slot* slots = line.slots
    cdef int32_t stride = line.rules.stride, low = max(1, cut - FAR), high = min(line.count + 1, cut + FAR)
    cdef const int64_t* opening = line.rules.setup_times + slots[cut - 1].family * stride
    cdef const int64_t* closing = line.rules.setups_into + slots[cut].family * stride
    cdef const int64_t* middle
    cdef int32_t second, third
    cdef int64_t added, room
    cdef int64_t[2 * FAR + 1] shut  # by third cut: what closing the circle there adds
    for third in range(low, high + 1):
        shut[third - low] = closing[slots[third - 1].family] - slots[third].setup
        if slots[third].batch_before and slots[cut].batch_before:
            shut[third - low] = NEVER
    find.work += 5 * (high - low)
    for second in range(low, high + 1):
        added = opening[slots[second].family] - slots[cut].setup
        if 2 * added > tolerance or second == cut:
            continue
        room = tolerance - added + slots[second].setup
        middle = line.rules.setup_times + slots[second - 1].family * stride
        find.work += 20 + (high - low)
        if second < cut:
            for third in range(second + 1, cut):
                if middle[slots[third].family] + shut[third - low] <= room:
                    try_cuts(find, line, second, third, cut)
            continue
        for third in range(low, cut):
            if middle[slots[third].family] + shut[third - low] <= room:
                try_cuts(find, line, third, cut, second)
        for third in range(second + 1, high + 1):
            if middle[slots[third].family] + shut[third - low] <= room:
                try_cuts(find, line, cut, second, third)


cdef void scan_singles(Find* find, LineState* line, int32_t index, int32_t reach, int64_t tolerance) noexcept nogil:
    """Swaps and relocations of one task on its line."""
    cdef const Slot* own = line.slots + index
    cdef const Slot* slot
    cdef int64_t room = 3 * tolerance + own.setup + (own + 1).setup, bridge = setup(line, own - 1, own + 1), added
    cdef int32_t other, gap
    for other in range(max(1, index - reach), min(line.count, index + reach) + 1):
        if other == index:
            continue
        find.work += 10
        slot = line.slots + other
        added = setup(line, slot - 1, own) + setup(line, own, slot + 1) - slot.setup - (slot + 1).setup
        if added + setup(line, own - 1, slot) + setup(line, slot, own + 1) <= room:
            try_within(find, Block(line, min(index, other), 1), max(index, other), 1)
        gap = other + (other > index)
        slot = line.slots + gap
        if bridge + setup(line, slot - 1, own) + setup(line, own, slot) - slot.setup <= room:
            if gap < index:
                try_cuts(find, line, gap, index, index + 1)
            else:
                try_cuts(find, line, index, index + 1, gap)


cdef void scan_line(Find* find, LineState* line, int32_t index, int32_t reach, double some_setup) noexcept nogil:
    cdef double leniency = min(MOST_LENIENCY, (line.slots[1].slope + 1) / (line.slots[index].slope + 1))
    cdef int64_t tolerance = <int64_t>(TOLERANCE * some_setup * leniency)
    if some_setup:
        scan_blocks(find, line, index, tolerance)
        if index == line.count:
            scan_blocks(find, line, index + 1, tolerance)
    if line.slots[line.count].faults or find.floor > 0:
        scan_singles(find, line, index, reach, NEVER)
    elif not find.one.line:
        scan_singles(find, line, index, reach, tolerance)


cdef void scan_across(Find* find, Block own, LineState* line, int32_t middle, int32_t reach) noexcept nogil:
    """Exchanges with another line around its slot `middle`: of one task, of short blocks, and of the lines' tails."""
    cdef int32_t at, sent, returned, left = own.line.count + 1 - own.first
    for at in range(max(1, middle - reach), min(line.count + 1, middle + reach) + 1):
        if not line.rules.is_bin or at == middle:
            try_between(find, own, Block(line, at, 0))
        if at <= line.count:
            try_between(find, own, Block(line, at, 1))
    if line.rules.is_bin or own.line.rules.is_bin:
        return
    for at in range(middle, min(line.count + 1, middle + 1) + 1):
        try_between(find, Block(own.line, own.first, left), Block(line, at, line.count + 1 - at))
        for sent in range(1, min(LONGEST_CROSS, left) + 1):
            for returned in range(1 + (sent == 1), min(LONGEST_CROSS, line.count + 1 - at) + 1):
                try_between(find, Block(own.line, own.first, sent), Block(line, at, returned))
