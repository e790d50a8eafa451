"""From a sequence of tasks, each with its way to run, to their times and their exact score."""

cimport cython
from libc.string cimport memcpy, memset

from swo.domains.scheduling.search.calendar cimport Calendar, LineJob, finish_by_calendar, first_break_after
from swo.domains.scheduling.search.extremes cimport LARGEST_FAULT, NEVER
from swo.domains.scheduling.search.floor cimport Rules, cell_of
from swo.domains.scheduling.search.shops.load cimport clear, hold, short_until
from swo.domains.scheduling.search.shops.shop cimport NONE, Demand, Link, Step, is_strict
from swo.domains.scheduling.search.shops.tuning cimport MOST_PASSES

cdef int64_t WORK_BETWEEN_POLLS = 1000000


cdef inline int64_t work_until(const Calendar* calendar, int64_t* time, int64_t end) noexcept nogil:
    """Of a run that goes on at `time`: when it next pauses or ends. `time` becomes the end of that pause."""
    cdef int32_t pause = first_break_after(calendar, time[0])
    if calendar.breaks[2 * pause] >= end:
        time[0] = end
        return end
    time[0] = calendar.breaks[2 * pause + 1]
    return calendar.breaks[2 * pause]


@cython.final
cdef class Builder(Arena):
    def __init__(self, Shop shop):
        cdef int32_t resource
        self.shop = shop
        self.lines = <LineEnd*>self.take(shop.machine_count, sizeof(LineEnd))
        self.loads = <Load*>self.take(shop.resource_count, sizeof(Load))
        for resource in range(shop.resource_count):
            self.loads[resource] = Load(
                used=<Step*>self.take(shop.most_steps, sizeof(Step)), freed_by=self.take_ints(shop.most_steps), count=0,
                capacity=shop.capacities[resource], capacity_count=shop.step_counts[resource],
            )
        self.is_placed = self.take_bytes(shop.size)
        self.floor = self.take_longs(shop.size)

    cdef Draft new_draft(self) except *:
        cdef int32_t size = self.shop.size, count = self.shop.task_count
        return Draft(
            sequence=self.take_ints(size), way=self.take_ints(size), aim=self.take_longs(size),
            is_out=self.take_bytes(count),
            start=self.take_longs(count), end=self.take_longs(count), cause=self.take_ints(count),
            trouble=self.take_doubles(count), score=Score(NEVER, NEVER),
        )

    cdef void copy_decisions(self, const Draft* source, Draft* target) noexcept nogil:
        memcpy(target.sequence, source.sequence, self.shop.size * sizeof(int32_t))
        memcpy(target.way, source.way, self.shop.size * sizeof(int32_t))
        memcpy(target.aim, source.aim, self.shop.has_earliness * self.shop.size * sizeof(int64_t))
        memcpy(target.is_out, source.is_out, self.shop.task_count)

    cdef void copy(self, const Draft* source, Draft* target) noexcept nogil:
        self.copy_decisions(source, target)
        memcpy(target.start, source.start, self.shop.task_count * sizeof(int64_t))
        memcpy(target.end, source.end, self.shop.task_count * sizeof(int64_t))
        memcpy(target.cause, source.cause, self.shop.task_count * sizeof(int32_t))
        memcpy(target.trouble, source.trouble, self.shop.task_count * sizeof(double))
        target.score = source.score

    cdef void set_out(self, Draft* draft, int32_t task, bint is_out, int32_t* stack) noexcept nogil:
        cdef const int32_t* first = self.shop.first_out if is_out else self.shop.first_in
        cdef int32_t index, other, count = 1
        stack[0], draft.is_out[task] = task, is_out
        while count:
            count -= 1
            task = stack[count]
            if task >= self.shop.size:
                for other in self.shop.members[self.shop.first_member[task]:self.shop.first_member[task + 1]]:
                    count = _spread(draft, other, is_out, stack, count)
                continue
            count = _spread(draft, self.shop.job_of[task], is_out, stack, count)
            for index in range(first[task], first[task + 1]):
                other = self.shop.links_out[index].after if is_out else self.shop.links_in[index].before
                count = _spread(draft, other, is_out, stack, count)

    cdef Score replay(self, Draft* draft, Budget budget) noexcept nogil:
        cdef int32_t task
        cdef int64_t shortfall = 0
        cdef Trial trial
        for _ in range(MOST_PASSES):
            self.begin()
            for task in draft.sequence[:self.shop.size]:
                if draft.is_out[task]:
                    self.pass_over(draft, task)
                else:
                    trial = self.try_way(draft, draft.way[task])
                    self.place(draft, &trial, budget)
            shortfall = self.raise_floors(draft) if self.has_overtaken else 0
            if not shortfall:
                break
        if self.has_overtaken:
            memset(self.floor, 0, self.shop.size * sizeof(int64_t))
        self.score.violations += shortfall
        return self.finish(draft, budget)

    cdef void begin(self) noexcept nogil:
        cdef int32_t number
        for number in range(self.shop.machine_count):
            self.lines[number] = LineEnd(0, NONE, self.shop.rules[number].initial_family)
        for number in range(self.shop.resource_count):
            clear(self.loads + number)
        memset(self.is_placed, 0, self.shop.size)
        self.score, self.has_overtaken, self.is_hurried = Score(0, 0), False, False

    cdef Trial try_way(self, const Draft* draft, int32_t way) noexcept nogil:
        cdef int32_t index, task = self.shop.way_task[way], usage = self.shop.way_usage[way]
        cdef const Rules* rules = self.shop.rules + self.shop.way_line[way]
        cdef const LineEnd* line = self.lines + rules.number
        cdef const Link* link
        cdef LineJob job = self.shop.jobs[task]
        cdef int64_t moment, duration = self.shop.way_duration[way]
        cdef Trial trial = Trial(0, 0, 0, self.shop.is_doomed[task] * LARGEST_FAULT, NONE, way)
        self.work += 60
        if self.shop.way_windows[way]:
            self.shop.confine(&job, self.shop.way_windows[way])
        if self.shop.has_earliness and draft.aim[task]:
            job.earliest = self.start_for(&job, way, min(draft.aim[task], job.deadline))
        job.earliest = max(job.earliest, self.floor[task])
        for index in range(self.shop.first_in[task], self.shop.first_in[task + 1]):
            link = self.shop.links_in + index
            if not self.is_placed[link.before]:
                self.has_overtaken = True
                continue
            moment = draft.start[link.before] if link.from_start else draft.end[link.before]
            if self.shop.setup_waits and not link.to_end:
                job.gate = max(job.gate, moment + min(link.lag, 0))
            moment += link.lag - duration * link.to_end
            if moment >= job.earliest:
                job.earliest, trial.cause = moment, link.before

        cdef int32_t cell = cell_of(rules, line.family, job.family)
        cdef int64_t setup = rules.setup_times[cell]
        if setup < 0:
            setup, trial.faults = 0, trial.faults + min(self.shop.forbidden_size, LARGEST_FAULT)
        else:
            trial.fees = rules.setup_costs[cell] * rules.setup_rate
        trial.fees += self.shop.way_fee[way]
        trial.end = finish_by_calendar(&rules.calendar, &job, line.free, setup, duration, &trial.start)
        if trial.start > job.earliest and line.task != NONE and line.free + setup >= job.earliest:
            trial.cause = line.task
        if usage:
            self.wait_for_resources(&trial, &job, setup)
        if job.deadline < self.shop.jobs[task].deadline:
            trial.faults += min(max(0, trial.end - job.deadline), LARGEST_FAULT)
        return trial

    cdef int64_t start_for(self, const LineJob* job, int32_t way, int64_t aim) noexcept nogil:
        """The latest from which it ends by `aim`, or else its earliest."""
        cdef const Calendar* calendar = &self.shop.rules[self.shop.way_line[way]].calendar
        cdef int64_t start, duration = self.shop.way_duration[way], low = job.earliest, high = aim - duration
        cdef LineJob held = job[0]
        if self.shop.fixed_start[self.shop.way_task[way]] >= 0:
            return low
        held.earliest = high
        while low < high:
            self.work += 20
            if finish_by_calendar(calendar, &held, 0, 0, duration, &start) <= aim:
                low = held.earliest
            else:
                high = held.earliest - 1
            held.earliest = high - (high - low) // 2
        return low

    cdef void wait_for_resources(self, Trial* trial, LineJob* job, int64_t setup) noexcept nogil:
        cdef const Calendar* calendar = &self.shop.rules[self.shop.way_line[trial.way]].calendar
        cdef int32_t index, holder, usage = self.shop.way_usage[trial.way]
        cdef int64_t free = self.lines[self.shop.way_line[trial.way]].free, duration = self.shop.way_duration[trial.way]
        cdef const Load* load
        cdef Trial unheld = trial[0]
        for index in range(self.shop.first_demand[usage], self.shop.first_demand[usage + 1] if self.is_hurried else 0):
            load = self.loads + self.shop.demands[index].resource
            job.earliest = max(job.earliest, load.used[load.count - 2].since)
            trial.end = finish_by_calendar(calendar, job, free, setup, duration, &trial.start)
        while True:
            job.earliest = self.shortage(trial, &holder)
            if not job.earliest:
                return
            if job.earliest == NEVER:
                trial[0] = unheld
                trial.faults += LARGEST_FAULT
                return
            trial.cause = trial.cause if holder == NONE else holder
            trial.end = finish_by_calendar(calendar, job, free, setup, duration, &trial.start)

    cdef int64_t shortage(self, const Trial* trial, int32_t* holder) noexcept nogil:
        """A time before which the trial cannot start for lack of a resource, or 0."""
        cdef const Calendar* calendar = &self.shop.rules[self.shop.way_line[trial.way]].calendar
        cdef int32_t index, usage = self.shop.way_usage[trial.way]
        cdef int64_t start, pause, until, time = trial.start
        cdef const Demand* demand
        while time < trial.end:
            start = time
            pause = work_until(calendar, &time, trial.end)
            for index in range(self.shop.first_demand[usage], self.shop.first_demand[usage + 1]):
                demand = self.shop.demands + index
                until = short_until(self.loads + demand.resource, start, pause, demand.amount, holder)
                self.work += 40
                if until:
                    return until
        return 0

    cdef void place(self, Draft* draft, const Trial* trial, Budget budget) noexcept nogil:
        cdef int32_t index, task = self.shop.way_task[trial.way], usage = self.shop.way_usage[trial.way]
        cdef int32_t line = self.shop.way_line[trial.way]
        cdef int64_t start, pause, time = trial.start, faults = trial.faults
        cdef const Demand* demand
        draft.way[task], draft.cause[task], self.is_placed[task] = trial.way, trial.cause, True
        draft.start[task], draft.end[task] = trial.start, trial.end
        self.lines[line] = LineEnd(trial.end, task, self.shop.jobs[task].family)
        while usage and time < trial.end:
            start = time
            pause = work_until(&self.shop.rules[line].calendar, &time, trial.end)
            for index in range(self.shop.first_demand[usage], self.shop.first_demand[usage + 1]):
                demand = self.shop.demands + index
                hold(self.loads + demand.resource, start, pause, demand.amount, task)
                self.work += 50
        if self.shop.fixed_start[task] >= 0:
            faults += min(trial.start - self.shop.fixed_start[task], LARGEST_FAULT)
        self.charge(draft, task, trial.fees, faults)
        if self.work > WORK_BETWEEN_POLLS:
            budget.work += self.work
            self.work, self.is_hurried = 0, budget.spent()

    cdef void pass_over(self, Draft* draft, int32_t task) noexcept nogil:
        """A task that is left out gets a start too, so that an order by starts keeps to the links."""
        cdef int32_t index
        draft.start[task], draft.cause[task], draft.trouble[task] = self.shop.jobs[task].earliest, NONE, 0
        for index in range(self.shop.first_in[task], self.shop.first_in[task + 1]):
            if is_strict(self.shop.links_in + index):
                draft.start[task] = max(draft.start[task], draft.start[self.shop.links_in[index].before])
        self.score.cost += self.shop.reject_fee[task]

    cdef void charge(self, Draft* draft, int32_t task, int64_t fees, int64_t faults) noexcept nogil:
        cdef int64_t cost = fees + self.shop.timing_cost(task, draft.end[task])
        faults += min(max(0, draft.end[task] - self.shop.jobs[task].deadline), LARGEST_FAULT)
        self.score.violations += faults
        self.score.cost += cost
        draft.trouble[task] = cost + faults * (self.shop.most_cost + 1.0) if faults else cost

    cdef int64_t raise_floors(self, Draft* draft) noexcept nogil:
        """By how much tasks are too early for the predecessors that they have overtaken."""
        cdef int64_t moment, lacking, total = 0
        cdef int32_t index
        cdef const Link* link
        for index in range(self.shop.first_in[self.shop.size]):
            link = self.shop.links_in + index
            if draft.is_out[link.after]:
                continue
            moment = (draft.start[link.before] if link.from_start else draft.end[link.before]) + link.lag
            lacking = moment - (draft.end[link.after] if link.to_end else draft.start[link.after])
            if lacking > 0:
                self.floor[link.after] = max(self.floor[link.after], draft.start[link.after] + lacking)
                total += min(lacking, LARGEST_FAULT)
        return total

    cdef Score finish(self, Draft* draft, Budget budget) noexcept nogil:
        cdef int32_t job, task, last
        for job in range(self.shop.size, self.shop.task_count):
            if draft.is_out[job]:
                draft.cause[job], draft.trouble[job] = NONE, 0
                self.score.cost += self.shop.reject_fee[job]
                continue
            last = self.shop.members[self.shop.first_member[job]]
            for task in self.shop.members[self.shop.first_member[job]:self.shop.first_member[job + 1]]:
                last = task if draft.end[task] >= draft.end[last] else last
            draft.end[job], draft.cause[job] = draft.end[last], last
            self.charge(draft, job, 0, 0)
        cdef LineEnd* latest = self.lines
        for last in range(self.shop.machine_count):
            latest = self.lines + last if self.lines[last].free > latest.free else latest
        if latest.task != NONE:
            self.score.cost += self.shop.makespan_rate * latest.free
            draft.trouble[latest.task] += self.shop.makespan_rate * latest.free
        budget.work += self.work + 100
        draft.score, self.work = self.score, 0
        return self.score


cdef inline int32_t _spread(Draft* draft, int32_t task, bint is_out, int32_t* stack, int32_t count) noexcept nogil:
    if task == NONE or draft.is_out[task] == is_out:
        return count
    draft.is_out[task], stack[count] = is_out, task
    return count + 1
