"""Lines whose tasks all keep their windows, with the latest end of each."""

cimport cython
from libc.math cimport INFINITY
from libc.string cimport memmove, memset

from swo.domains.scheduling.search.calendar cimport real_time, worked_until
from swo.domains.scheduling.search.extremes cimport NEVER
from swo.domains.scheduling.search.lines.timed.curve cimport Segment
from swo.domains.scheduling.search.lines.timed.segments cimport Step, segments_of, step_of
from swo.domains.scheduling.search.lines.tuning cimport MOST_CHANCES


@cython.final
cdef class Bookings(Arena):
    def __init__(self, Plant plant):
        cdef int32_t task, number
        self.plant, self.first_chance = plant, self.take_longs(plant.task_count + 1)
        for task in range(plant.task_count):
            self.first_chance[task + 1] = self.first_chance[task] + self.list_chances(task, NULL)
        self.chances = <Chance*>self.take(self.first_chance[plant.task_count], sizeof(Chance))
        for task in range(plant.task_count):
            self.list_chances(task, self.chances + self.first_chance[task])
        self.held = <const Chance**>self.take(plant.task_count, sizeof(Chance*))
        self.diaries = <Diary*>self.take(plant.line_count, sizeof(Diary))
        for number in range(plant.line_count - plant.has_bin):
            self.diaries[number].rules = plant.rules + number
            self.diaries[number].bookings = <Booking*>self.take(plant.rules[number].capacity + 2, sizeof(Booking))

    cdef int64_t list_chances(self, int32_t task, Chance* chances) noexcept nogil:
        """Counts them, and fills them in unless `chances` is NULL."""
        cdef int64_t option, since, count = 0, first = self.plant.first_option[task]
        cdef int64_t most = 1 + MOST_CHANCES // (self.plant.task_count * (self.plant.first_option[task + 1] - first))
        cdef int64_t gate, before
        cdef const Rules* rules
        cdef Segment segment
        cdef Step step
        for option in range(first, self.plant.first_option[task + 1]):
            rules = self.plant.rules + self.plant.option_line[option]
            if rules.is_bin:
                continue
            step = step_of(self.plant, rules, 0, task, INFINITY)
            gate = worked_until(step.calendar, max(step.job.gate, step.calendar.available))
            since, before = max(gate, worked_until(step.calendar, step.job.earliest)) + step.duration, count
            while segments_of(&step, since, self.plant.horizon, &segment, 1):
                if count == before or segment.since > since:
                    if count - before == most:
                        break
                    count += 1
                    if chances:
                        chances[count - 1] = Chance(segment.since, 0, step.duration, gate, rules.number, task)
                if chances:
                    chances[count - 1].latest = segment.until
                since = segment.until + 1
        return count

    cdef void clear(self) noexcept nogil:
        cdef Diary* diary
        for diary in self.diaries[:self.plant.line_count - self.plant.has_bin]:
            diary.count = 0
            diary.bookings[0] = Booking(0, NEVER, 0, 0, &self.closing, -1, diary.rules.initial_family)
            diary.bookings[1] = Booking(NEVER, NEVER, 0, 0, &self.closing, -1, 0)
        memset(self.held, 0, self.plant.task_count * sizeof(Chance*))
        self.cost = 0

    cdef int32_t index_of(self, int32_t task) noexcept nogil:
        cdef const Diary* diary = self.diaries + self.held[task].line
        cdef int32_t index = last_ending_by(diary, self.held[task].soonest - 1)
        while diary.bookings[index].task != task:
            index += 1
        return index

    cdef int64_t cost_of(self, const Chance* chance, int32_t family, int64_t end) noexcept nogil:
        cdef const Rules* rules = self.plant.rules + chance.line
        cdef int64_t cost = self.plant.timing_cost(chance.task, real_time(&rules.calendar, end))
        if rules.fees:
            cost += rules.fees[<int64_t>chance.task * rules.line_count]
        return cost + rules.setup_rate * rules.setup_costs[cell_of(rules, family, self.plant.jobs[chance.task].family)]

    cdef bint replace(
        self, Change* change, Diary* diary, int32_t first, int32_t count, const Chance* by
    ) noexcept nogil:
        cdef int32_t index
        change.diary, change.first, change.added, change.removed_count = diary, first, by != NULL, count
        for index in range(count):
            change.removed[index] = diary.bookings[first + index].chance
        return self.splice(diary, first, count, &by, by != NULL)

    cdef void take_back(self, const Change* change) noexcept nogil:
        self.splice(change.diary, change.first, change.added, <const Chance**>&change.removed[0], change.removed_count)

    cdef bint splice(
        self, Diary* diary, int32_t first, int32_t removed, const Chance** chances, int32_t count
    ) noexcept nogil:
        """Ends are worked out forward and latest ends backward, each only as far as they change."""
        cdef Booking* booking
        cdef Booking* follower = diary.bookings + first + count
        cdef int64_t setup, end
        cdef int32_t index, task
        cdef bint is_valid = True
        for booking in diary.bookings[first:first + removed]:
            self.cost, self.held[booking.task] = self.cost - booking.cost, NULL
        if count != removed:
            memmove(follower, diary.bookings + first + removed, (diary.count + 2 - first - removed) * sizeof(Booking))
            self.work += diary.count - first
        diary.count += count - removed
        for index in range(count):
            task = chances[index].task
            diary.bookings[first + index] = Booking(0, 0, 0, 0, chances[index], task, self.plant.jobs[task].family)
            self.held[task] = chances[index]
        booking = diary.bookings + first
        while booking.task >= 0:
            setup = setup_time(diary.rules, (booking - 1).family, booking.family)
            end = end_after(booking.chance, (booking - 1).end, max(0, setup))
            if booking > follower and end == booking.end:
                break
            is_valid &= setup >= 0 and end <= booking.chance.latest
            self.cost -= booking.cost
            booking.end, booking.lag = end, max(0, setup) + booking.chance.duration
            booking.cost = self.cost_of(booking.chance, (booking - 1).family, end)
            self.cost += booking.cost
            self.work += 15
            booking += 1
        for index in range(first + count - 1, 0, -1):
            booking = diary.bookings + index
            end = min(booking.chance.latest, (booking + 1).latest - (booking + 1).lag)
            if index < first and end == booking.latest:
                break
            booking.latest = end
            self.work += 4
        self.work += 50
        return is_valid
