"""The lines of one schedule, and the prices that they share."""

cimport cython
from libc.math cimport INFINITY
from libc.string cimport memcpy

from swo.domains.scheduling.search.extremes cimport NEVER
from swo.domains.scheduling.search.lines.sequence cimport end_of, price_of, settle
from swo.domains.scheduling.search.calendar cimport MARKER, Calendar, point_of

# Of a forbidden pair over the dearest setup: low enough to add a few together.
cdef double MOST_PREMIUM = 1LL << 59


@cython.final
cdef class WorkingSchedule(Arena):
    def __init__(self, Plant plant):
        cdef int32_t number, middle
        cdef const Calendar* calendar
        cdef LineState* line
        self.plant = plant
        self.line_count = plant.line_count
        self.places = <Place*>self.take(plant.task_count, sizeof(Place))
        self.lines = <LineState*>self.take(plant.line_count, sizeof(LineState))
        self.backups = <Backup*>self.take(plant.line_count, sizeof(Backup))
        self.is_backed_up = self.take_ints(plant.line_count)
        self.next_spare = self.spare = <Slot*>self.take(plant.task_count + 2 * plant.line_count, sizeof(Slot))
        for number in range(plant.line_count):
            line = self.lines + number
            line.rules = plant.rules[number]
            line.slots = <Slot*>self.take(line.rules.capacity + 2, sizeof(Slot))
            line.places, line.plant_jobs, line.forbidden_size = self.places, plant.jobs, plant.forbidden_size
            line.closing.kind, line.closing.deadline, line.look_back = MARKER, NEVER, plant.task_count
            line.calendar_work, line.least_trend = &self.calendar_work, INFINITY
            calendar = &line.rules.calendar
            if calendar.break_count and plant.all_may_pause:
                middle = calendar.break_count // 2
                line.stretch = max(1.0, calendar.breaks[2 * middle] / (1.0 + point_of(calendar, middle)))
            line.has_only_breaks = calendar.break_count and not (line.stretch or plant.has_late_fees or plant.has_gaps)
        self.price_strictly(0)

    cdef void clear(self) noexcept nogil:
        cdef int32_t number
        for number in range(self.line_count):
            self.lines[number].count = 0
            settle(self.lines + number, 1, 0)

    cdef int64_t limit_look_back(self, int32_t slots) noexcept nogil:
        cdef int64_t work = 0
        cdef int32_t number, before
        cdef LineState* line
        for number in range(self.line_count):
            line = self.lines + number
            before, line.look_back = line.look_back, slots
            if before < min(slots, line.count):
                work += settle(line, 1, 0)
        return work

    cdef int64_t reprice(self, double penalty, int64_t goal, double load_share) noexcept nogil:
        if penalty == self.penalty and goal == self.goal and load_share == self.load_share:
            return 0
        cdef bint relinks = penalty != self.penalty
        self.penalty, self.goal, self.load_share = penalty, goal, load_share
        cdef double excess_rate = self.plant.makespan_rate * (1 - load_share)
        cdef double least_rise = min(self.plant.gentlest_rate, penalty, excess_rate if excess_rate else penalty)
        cdef int64_t work = 0, premium = <int64_t>min(MOST_PREMIUM, penalty * self.plant.forbidden_size)
        cdef int32_t number
        cdef LineState* line
        for number in range(self.line_count):
            line = self.lines + number
            line.penalty, line.forbidden = penalty, self.plant.dearest_setup + premium
            line.least_rise = least_rise if line.rules.convex else 0
            line.closing.due, line.closing.late_rate = goal, excess_rate
            line.closing.flow_rate = self.plant.makespan_rate - excess_rate
            work += settle(line, 1 if relinks else line.count + 1, line.count)
        return work

    cdef int64_t price_strictly(self, int64_t goal) noexcept nogil:
        return self.reprice(self.plant.most_cost + 1, goal, 1.0 / max(1, self.line_count - self.plant.has_bin))

    cdef int64_t back_up(self, LineState* line) noexcept nogil:
        if self.is_backed_up[line.rules.number]:
            return 0
        self.is_backed_up[line.rules.number] = True
        self.backups[self.backup_count] = Backup(line, self.next_spare, line.count)
        self.backup_count += 1
        memcpy(self.next_spare, line.slots, (line.count + 2) * sizeof(Slot))
        self.next_spare += line.count + 2
        return 20 + 5 * line.count

    cdef double trial_change(self) noexcept nogil:
        cdef double change = 0
        cdef int32_t number
        cdef const Slot* closing
        for number in range(self.backup_count):
            closing = self.backups[number].slots + self.backups[number].count + 1
            change += price_of(self.backups[number].line) - (closing.timing + closing.fixed)
        return change

    cdef int64_t end_trial(self, bint keeps) noexcept nogil:
        cdef Backup* backup
        cdef int32_t number, index
        cdef int64_t work = 0 if keeps else 7 * (self.next_spare - self.spare)
        for number in range(self.backup_count):
            backup = self.backups + number
            self.is_backed_up[backup.line.rules.number] = False
            if not keeps:
                backup.line.count = backup.count
                memcpy(backup.line.slots, backup.slots, (backup.count + 2) * sizeof(Slot))
                for index in range(1, backup.count + 1):
                    self.places[backup.slots[index].task] = Place(backup.line.rules.number, index)
        self.backup_count, self.next_spare = 0, self.spare
        return work

    cdef double price(self) noexcept nogil:
        cdef double total = 0
        cdef int32_t number
        for number in range(self.line_count):
            total += price_of(self.lines + number)
        return total

    cdef int64_t makespan(self) noexcept nogil:
        cdef int64_t latest = 0
        cdef int32_t number
        for number in range(self.line_count):
            latest = max(latest, end_of(self.lines + number))
        return latest

    cdef int64_t mean_end(self) noexcept nogil:
        cdef double total = 0
        cdef int32_t number
        for number in range(self.line_count):
            total += end_of(self.lines + number)
        return <int64_t>(total / self.line_count)

    cdef Standing standing(self) noexcept nogil:
        cdef Standing total = Standing(0, 0)
        cdef int64_t latest = 0
        cdef int32_t number
        cdef const Slot* last
        for number in range(self.line_count):
            last = self.lines[number].slots + self.lines[number].count
            total.faults += last.faults
            total.cost += last.timing + last.fixed
            latest = max(latest, last.end)
        total.cost += <double>self.plant.makespan_rate * latest
        total.cost -= self.penalty * total.faults
        return total
