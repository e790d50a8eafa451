"""Good schedules that differ from each other, and their crossover."""

cimport cython
from libc.stdint cimport INT64_MAX

from swo.domains.scheduling.search.lines.sequence cimport LineState, end_of, splice
from swo.domains.scheduling.search.lines.schedule cimport ahead
from swo.rng cimport below
from swo.domains.scheduling.search.lines.tuning cimport ALIKE


cdef inline int32_t distance(const Member* one, const Member* other, int32_t size) noexcept nogil:
    cdef int32_t task, count = 0
    for task in range(size):
        count += one.before[task] != other.before[task]
    return count


@cython.final
cdef class Population(Arena):
    def __init__(self, WorkingSchedule schedule, int32_t capacity):
        cdef int32_t number
        self.schedule, self.plant, self.capacity = schedule, schedule.plant, capacity
        self.ranker = Ranker(self.plant.task_count)
        self.is_inherited = self.take_ints(self.plant.task_count)
        self.members = <Member*>self.take(capacity, sizeof(Member))
        for number in range(capacity):
            self.members[number] = self.new_member()
        self.newcomer = self.new_member()

    cdef Member new_member(self) except *:
        cdef int32_t size = self.plant.task_count
        cdef int64_t* begin = <int64_t*>self.take(size, sizeof(int64_t))
        return Member(Standing(INT64_MAX, 0), self.take_ints(size), self.take_ints(size), self.take_ints(size), begin)

    cdef bint nominate(self) noexcept nogil:
        cdef Member* new = &self.newcomer
        cdef Standing standing = self.schedule.standing()
        cdef int32_t number, index, task, seen = 0
        cdef const LineState* line
        if not ahead(standing, new.standing):
            return False
        new.standing = standing
        for number in range(self.schedule.line_count):
            line = self.schedule.lines + number
            for index in range(1, line.count + 1):
                task = line.slots[index].task
                new.order[seen], new.line[task] = task, number
                new.before[task] = line.slots[index - 1].task if index > 1 and not line.rules.is_bin else -1
                new.begin[task] = self.plant.soonest[task] if line.rules.is_bin else line.slots[index - 1].end
                self.ranker.key[task] = -new.begin[task]
                seen += 1
        self.ranker.sort(new.order, seen)
        return True

    cdef void admit(self) noexcept nogil:
        cdef Member* new = &self.newcomer
        cdef Member* member
        cdef Member* alike = NULL
        cdef Member* worst = self.members
        cdef int32_t number, apart, nearest = 1 + <int32_t>(ALIKE * self.plant.task_count)
        for number in range(self.count):
            member = self.members + number
            apart = 0 if new.standing.cost == member.standing.cost else distance(new, member, self.plant.task_count)
            if apart < nearest:
                nearest, alike = apart, member
            if ahead(worst.standing, member.standing):
                worst = member
        if self.count < self.capacity:
            member = self.members + self.count
            member.standing.faults = INT64_MAX
            self.count += 1
        else:
            member = alike if alike else worst
        if not ahead(member.standing, new.standing):
            member[0], new[0] = new[0], member[0]
        new.standing.faults = INT64_MAX

    cdef int64_t breed(self, Rng* rng) noexcept nogil:
        """A stretch of the mother's order stays in its place; the father's other tasks go around it, in his order."""
        cdef int32_t size = self.plant.task_count, pick = below(rng, self.count), rank, placed
        cdef const Member* mother = self.members + pick
        cdef const Member* father = self.members + (pick + 1 + below(rng, self.count - 1)) % self.count
        cdef int32_t length = size // 4 + below(rng, size // 2 + 1), first = below(rng, size - length + 1)
        cdef int64_t work = 0
        for rank in range(size):
            self.is_inherited[mother.order[rank]] = first <= rank < first + length
        self.schedule.clear()
        rank = 0
        for placed in range(size):
            if first <= placed < first + length:
                work += self.append(mother.order[placed], mother.line[mother.order[placed]])
                continue
            while self.is_inherited[father.order[rank]]:
                rank += 1
            work += self.append(father.order[rank], father.line[father.order[rank]])
            rank += 1
        return work

    cdef int64_t append(self, int32_t task, int32_t number) noexcept nogil:
        """To that line or, since parents number their twins differently, to the twin that is free first."""
        cdef LineState* line = self.schedule.lines + number
        cdef int32_t twin = line.rules.next_twin
        while twin != number:
            if end_of(self.schedule.lines + twin) < end_of(line):
                line = self.schedule.lines + twin
            twin = self.plant.rules[twin].next_twin
        return splice(line, line.count + 1, 0, &task, 1)
