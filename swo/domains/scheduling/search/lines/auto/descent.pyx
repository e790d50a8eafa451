"""Local search to a local optimum, looking only where the schedule has changed."""

cimport cython
from libc.math cimport INFINITY, fabs
from libc.stdint cimport int64_t

from swo.domains.scheduling.search.lines.audit cimport audit, fresh_price
from swo.domains.scheduling.search.lines.sequence cimport Place, duration_on, first_ending_from
from swo.domains.scheduling.search.lines.auto.exchange cimport exchange
from swo.domains.scheduling.search.lines.auto.resplit cimport MOST_DEALT
from swo.domains.scheduling.search.lines.auto.scans cimport FAR, scan_across, scan_line
from swo.rng cimport below, uniform
from swo.domains.scheduling.search.lines.tuning cimport (
    FAR_ODDS, LONGEST_IMITATION, LONGEST_KICK, LONGEST_KICK_WITHOUT_SETUPS, MOST_EXAMS_A_TASK, MOST_LINES,
    REDEAL_CHANCE, SCAN_REACH,
)

cdef int64_t WORK_BETWEEN_POLLS = 1_000_000


cdef inline double rounding(WorkingSchedule schedule) noexcept nogil:
    """A change in price below this may be none: shares of the makespan are inexact, and so are huge prices."""
    return 1e-6 + 1e-13 * fabs(schedule.price())


cdef inline Block clipped(LineState* line, int32_t first, int32_t count) noexcept nogil:
    return Block(line, first, min(count, line.count + 1 - first))


cdef bint can_run(const LineState* line, Block block) noexcept nogil:
    cdef int32_t index
    for index in range(block.first, block.first + block.count):
        if duration_on(line, block.line.slots[index].task) < 0:
            return False
    return True


@cython.final
cdef class Descent(Arena):
    def __init__(self, Walk walk):
        self.walk, self.schedule, self.plant = walk, walk.schedule, walk.schedule.plant
        self.awake = self.take_ints(self.plant.task_count)
        self.is_awake = self.take_ints(self.plant.task_count)
        self.resplit = Resplit()
        self.spare = self.take_ints(self.plant.task_count)

    cdef void wake_all(self) noexcept nogil:
        cdef int32_t task
        for task in range(self.plant.task_count):
            self.awake[task], self.is_awake[task] = task, True
        self.awake_count = self.plant.task_count

    cdef void kick(self, Rng* rng) noexcept nogil:
        cdef int32_t task, longest
        cdef int64_t option
        cdef Place place
        cdef LineState* line
        cdef Block one, other
        for _ in range(20):
            task = below(rng, self.plant.task_count)
            place, option = self.schedule.places[task], self.plant.first_option[task]
            option += below(rng, self.plant.first_option[task + 1] - option)
            line = self.schedule.lines + self.plant.option_line[option]
            longest = 1 + below(rng, LONGEST_KICK if self.plant.typical_setup else LONGEST_KICK_WITHOUT_SETUPS)
            one = clipped(self.schedule.lines + place.line, place.index, 1 + below(rng, longest))
            other = clipped(line, 1 + below(rng, line.count + 1), 1 + below(rng, longest))
            if other.first < one.first:
                one, other = other, one
            if one.line == other.line:
                if line.rules.is_bin or not other.count or not one.count or one.first + one.count > other.first:
                    continue
            elif not can_run(one.line, other) or not can_run(other.line, one):
                continue
            self.make(one, other)
            return

    cdef void imitate(self, const Member* donor, Rng* rng) noexcept nogil:
        cdef int32_t task = below(rng, self.plant.task_count), follower = -1, left = 2 + below(rng, LONGEST_IMITATION)
        cdef int32_t cut, twin = self.plant.rules[donor.line[task]].next_twin
        cdef Place place = self.schedule.places[task]
        cdef Block block
        while twin != donor.line[task] and twin != place.line:  # Twins are numbered by chance, so any will do.
            twin = self.plant.rules[twin].next_twin
        cdef LineState* line = self.schedule.lines + twin
        cut = first_ending_from(line, donor.begin[task] + 1)
        while left and task >= 0:  # Backwards, moving as one block the tasks that are together already.
            place = self.schedule.places[task]
            block = Block(self.schedule.lines + place.line, place.index + 1, 0)
            while left and block.first > 1 and block.line.slots[block.first - 1].task == task:
                block.first, block.count = block.first - 1, block.count + 1
                follower, task, left = task, donor.before[task], left - 1
            self.relocate(block, line, cut)
            cut = self.schedule.places[follower].index

    cdef void descend(self, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t pick, task
        cdef int64_t next_poll = self.walk.work_done() + WORK_BETWEEN_POLLS
        cdef double before
        cdef Find find
        for _ in range(MOST_EXAMS_A_TASK * self.plant.task_count):
            if not self.awake_count:
                return
            if self.walk.work_done() >= next_poll:
                next_poll = self.walk.work + WORK_BETWEEN_POLLS
                if budget.spent():
                    return
            pick = below(rng, self.awake_count)
            task = self.awake[pick]
            self.awake_count -= 1
            self.awake[pick], self.is_awake[task] = self.awake[self.awake_count], False
            find.floor, find.change = -INFINITY, -rounding(self.schedule)
            self.examine(task, &find, rng)
            if find.one.line:
                before = fresh_price(self.schedule)
                self.make(find.one, find.other)
                audit(self.schedule, before, find.change)
                if self.schedule.trial_change() == 0:  # The kick is undone.
                    self.let_sleep()
            elif not self.awake_count or uniform(rng) < REDEAL_CHANCE:
                self.redeal(task, rng)

    cdef void let_sleep(self) noexcept nogil:
        """All but one, which still gets its chance of a new deal."""
        while self.awake_count > 1:
            self.awake_count -= 1
            self.is_awake[self.awake[self.awake_count]] = False

    cdef double least_rise(self, int32_t task, Rng* rng) noexcept nogil:
        cdef Find find
        find.floor, find.change = rounding(self.schedule), INFINITY
        self.examine(task, &find, rng)
        return find.change

    cdef void examine(self, int32_t task, Find* find, Rng* rng) noexcept nogil:
        cdef Place place = self.schedule.places[task]
        cdef LineState* line = self.schedule.lines + place.line
        cdef LineState* other
        cdef int32_t reach = FAR if self.plant.typical_setup or below(rng, FAR_ODDS) == 0 else SCAN_REACH
        cdef int32_t middle, number
        cdef int64_t time = self.plant.jobs[task].earliest if line.rules.is_bin else line.slots[place.index - 1].end
        cdef int64_t first = self.plant.first_option[task], options = self.plant.first_option[task + 1] - first
        find.one.line, find.work = NULL, 50
        if not line.rules.is_bin:
            scan_line(find, line, place.index, reach, self.plant.typical_setup * uniform(rng))
        for number in range(min(options, MOST_LINES)):
            if options > MOST_LINES and number >= MOST_LINES // 2:  # The fastest few, and some at random.
                number = MOST_LINES // 2 + below(rng, options - MOST_LINES // 2)
            other = self.schedule.lines + self.plant.option_line[first + number]
            if other != line:
                middle = 1 + below(rng, other.count + 1) if other.rules.is_bin else first_ending_from(other, time + 1)
                scan_across(find, Block(line, place.index, 1), other, middle, reach)
        self.walk.work += find.work

    cdef void redeal(self, int32_t task, Rng* rng) noexcept nogil:
        """Around a task, between its line and a twin of that line, if it has one."""
        cdef Place place = self.schedule.places[task]
        cdef LineState* line = self.schedule.lines + place.line
        cdef LineState* twin = self.schedule.lines + line.rules.next_twin
        cdef int32_t rank
        if twin == line:
            return
        for _ in range(below(rng, self.schedule.line_count - 1)):
            twin = self.schedule.lines + (twin if twin.rules.next_twin != place.line else line).rules.next_twin
        place.index = max(1, min(line.count - MOST_DEALT // 3, place.index - below(rng, MOST_DEALT // 2)))
        cdef double change = self.resplit.search(line, twin, line.slots[place.index].end, rng)
        cdef double before = fresh_price(self.schedule)
        if change < -rounding(self.schedule):
            self.walk.work += self.schedule.back_up(line) + self.schedule.back_up(twin)
            for rank in range(self.resplit.count):
                self.spare[rank] = self.task_before(self.resplit.tasks[rank])
            self.resplit.make()
            audit(self.schedule, before, change)
            for rank in range(self.resplit.count):
                if self.spare[rank] != self.task_before(self.resplit.tasks[rank]):
                    place = self.schedule.places[self.resplit.tasks[rank]]
                    self.wake_at(self.schedule.lines + place.line, place.index)
        self.walk.work += self.resplit.work

    cdef int32_t task_before(self, int32_t task) noexcept nogil:
        return self.schedule.lines[self.schedule.places[task].line].slots[self.schedule.places[task].index - 1].task

    cdef void relocate(self, Block block, LineState* line, int32_t cut) noexcept nogil:
        cdef int32_t behind = block.first + block.count
        if block.line != line:
            self.make(block, Block(line, cut, 0))
        elif cut < block.first:
            self.make(Block(line, cut, block.first - cut), block)
        elif cut > behind:
            self.make(block, Block(line, behind, cut - behind))

    cdef void make(self, Block one, Block other) noexcept nogil:
        self.wake_at(one.line, one.first)
        self.wake_at(one.line, one.first + one.count)
        self.wake_at(other.line, other.first)
        self.wake_at(other.line, other.first + other.count)
        self.walk.work += self.schedule.back_up(one.line) + self.schedule.back_up(other.line)
        self.walk.work += exchange(one, other, self.spare)

    cdef void wake_at(self, const LineState* line, int32_t cut) noexcept nogil:
        cdef int32_t task, index
        for index in range(max(1, cut - 1), min(cut, line.count) + 1):
            task = line.slots[index].task
            if not self.is_awake[task]:
                self.is_awake[task] = True
                self.awake[self.awake_count] = task
                self.awake_count += 1
