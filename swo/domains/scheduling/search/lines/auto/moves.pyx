"""Local search (the paper's section 6.3): draws exchanges of tasks and batches, within and between lines."""

cimport cython
from libc.stdint cimport int64_t, uint64_t

from swo.domains.scheduling.search.lines.audit cimport audit, fresh_price
from swo.domains.scheduling.search.lines.sequence cimport LineState, Place, Slot, first_ending_from
from swo.domains.scheduling.search.lines.auto.exchange cimport Block, exchange, price_between, price_within
from swo.rng cimport next_bits
from swo.domains.scheduling.search.lines.tuning cimport ACROSS_REACH, ALONG_REACH, FEW_MEMBERS, NEARBY_REACH


cdef inline int32_t draw(uint64_t* bits, int32_t count) noexcept nogil:
    """One of 0 .. count-1, from the top of the bits; the rest stay for the next draw."""
    cdef uint64_t top = ((bits[0] >> 32) * <uint64_t>count) >> 32
    bits[0] *= <uint64_t>count
    return <int32_t>top


cdef inline Block grow(LineState* line, int32_t index, Shape shape, uint64_t* bits) noexcept nogil:
    """`index` may be the line's end."""
    cdef const Slot* slot = line.slots + index
    cdef int32_t first = index, count = 1
    if shape == GAP or index > line.count:
        count = 0
    elif shape == SEAM:
        first, count = index - slot.batch_before, 0
    elif shape == FEW:
        count = 2 + draw(bits, 2)
    elif shape == MANY:
        count = 4 + draw(bits, 12)
    elif shape == BATCH:
        first, count = index - slot.batch_before, slot.batch_before + 1 + slot.batch_after
    elif shape == BATCH_PART:
        first -= slot.batch_before * draw(bits, 2)
        count += slot.batch_before if first < index else slot.batch_after
    elif shape == BATCHES:
        first = index - slot.batch_before
        index = min(line.count, index + slot.batch_after + 1 + draw(bits, 3) * draw(bits, 5))
        count = index + line.slots[index].batch_after + 1 - first
    elif shape == TAIL:
        count = line.count
    return Block(line, first, min(count, line.count + 1 - first))


cdef inline bint untangle(Block* one, Block* other) noexcept nogil:
    """Restates two blocks of one line as two in order, neither empty. False if they make no move."""
    if other.first < one.first:
        one[0], other[0] = other[0], one[0]
    cdef int32_t between = other.first - one.first - one.count
    if between < 0:
        return False
    if not one.count:
        one.count = between
    elif not other.count:
        other.first, other.count = other.first - between, between
    return one.count > 0 and other.count > 0


@cython.final
cdef class Moves(Arena):
    def __init__(self, Walk walk, neighbors):
        self.plant = walk.schedule.plant
        self.walk = walk
        self.neighbor_count = neighbors.before.shape[1]
        self.good_before = <const int32_t*>self.borrow(neighbors.before, "int32")
        self.good_after = <const int32_t*>self.borrow(neighbors.after, "int32")
        self.first_member = <const int32_t*>self.borrow(neighbors.first_member, "int32")
        self.members = <const int32_t*>self.borrow(neighbors.members, "int32")
        self.spare = self.take_ints(self.plant.task_count)

    cdef void run(self, Recipe recipe, int32_t count, Rng* rng) noexcept nogil:
        cdef LineState* lines = self.walk.schedule.lines
        cdef const Place* places = self.walk.schedule.places
        cdef int64_t work = 70 * count
        cdef uint64_t bits
        cdef int32_t task
        cdef Block one, other
        cdef double allowance, change, before
        for _ in range(count):
            bits = next_bits(rng)
            task = draw(&bits, self.plant.task_count)
            one = grow(lines + places[task].line, places[task].index, recipe.sent, &bits)
            bits = next_bits(rng)
            if recipe.aim <= ALONG:
                other = along(one, recipe, &bits)
            elif recipe.aim <= ANYWHERE:
                other = across(self.plant, lines, one, task, recipe, &bits)
            else:
                other = beside_neighbor(self, lines, places, one, recipe, &bits)
            allowance = self.walk.allowance(rng)
            if one.line != other.line:
                change = price_between(one, other, allowance, &work)
            elif untangle(&one, &other) and not one.line.rules.is_bin:
                change = price_within(one, other, allowance, &work)
            else:
                continue
            if change <= allowance:
                before = fresh_price(self.walk.schedule)
                work += exchange(one, other, self.spare)
                audit(self.walk.schedule, before, change)
                self.walk.took(change)
        self.walk.work += work


cdef inline Block along(Block sent, Recipe recipe, uint64_t* bits) noexcept nogil:
    cdef int32_t reach = NEARBY_REACH if recipe.aim == NEARBY else ALONG_REACH
    cdef int32_t back = min(reach, sent.first - 1)
    cdef int32_t ahead = min(reach, sent.line.count + 1 - sent.first - sent.count)
    cdef int32_t step = draw(bits, back + ahead) - back
    cdef int32_t index = sent.first + step + (step >= 0) * (sent.count + (recipe.returned >= GAP))
    return grow(sent.line, min(index, sent.line.count + 1), recipe.returned, bits)


cdef inline Block across(
    Plant plant, LineState* lines, Block sent, int32_t task, Recipe recipe, uint64_t* bits
) noexcept nogil:
    cdef int64_t first = plant.first_option[task]
    cdef int32_t options = <int32_t>(plant.first_option[task + 1] - first), index, low
    cdef LineState* line = lines + plant.option_line[first + draw(bits, options)]
    if line.rules.is_bin:
        index = 1 + draw(bits, line.count + 1)
    elif sent.line.rules.is_bin:
        low = first_ending_from(line, plant.jobs[task].earliest)
        index = low + draw(bits, line.count + 2 - low)
    elif recipe.aim == ACROSS:
        index = first_ending_from(line, sent.line.slots[sent.first - 1].end + 1) + draw(bits, 4) - 1
        index = min(max(index, 1), line.count + 1)
    else:
        index = <int32_t>(sent.first * <float>line.count / sent.line.count)
        low = max(1, index - ACROSS_REACH)
        index = low + draw(bits, min(line.count + 1, index + ACROSS_REACH) - low + 1)
    return grow(line, index, recipe.returned, bits)


cdef inline Block beside_neighbor(
    Moves moves, LineState* lines, const Place* places, Block sent, Recipe recipe, uint64_t* bits
) noexcept nogil:
    cdef bint follows = recipe.aim == AFTER_NEIGHBOR
    cdef const Slot* edge = sent.line.slots + sent.first + (0 if follows else sent.count - 1)
    cdef const int32_t* good = (moves.good_before if follows else moves.good_after) + edge.family * moves.neighbor_count
    cdef int32_t family = good[draw(bits, 1 + draw(bits, moves.neighbor_count))]
    cdef int32_t first = moves.first_member[family], count = moves.first_member[family + 1] - first
    # In a large family, among the members that are likely to run at about the same time.
    cdef int32_t choices = min(count, FEW_MEMBERS + count // 4)
    first += max(0, min(count - choices, <int32_t>(sent.first * <float>count / sent.line.count) - choices // 2))
    cdef Place place = places[moves.members[first + draw(bits, choices)]]
    cdef LineState* line = lines + place.line
    cdef const Slot* slot = line.slots + place.index
    cdef int32_t index = place.index
    if recipe.returned != GAP:
        index += slot.batch_after if follows else -slot.batch_before
    if follows:
        return grow(line, index + 1, recipe.returned, bits)
    if recipe.returned >= GAP or index == 1:
        return Block(line, index, 0)
    cdef Block returned = grow(line, index - 1, recipe.returned, bits)
    returned.first = max(1, min(returned.first, index - returned.count))
    returned.count = index - returned.first
    return returned
