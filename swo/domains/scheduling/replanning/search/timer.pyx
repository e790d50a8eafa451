"""From a sequence of tasks to their times after the past, their exact score, and their moves from the old plan."""

cimport cython
from libc.string cimport memcpy, memset

from swo.core cimport Score
from swo.domains.scheduling.search.extremes cimport LARGEST_FAULT, NEVER
from swo.domains.scheduling.search.floor cimport Rules, cell_of
from swo.domains.scheduling.search.shops.builder cimport Trial
from swo.domains.scheduling.search.shops.load cimport step_at
from swo.domains.scheduling.search.shops.shop cimport NONE
from swo.domains.scheduling.search.shops.tuning cimport MOST_PASSES


@cython.final
cdef class Timer(Arena):
    def __init__(self, layout):
        self.shop, self.size, self.past_count = layout.shop, layout.arrays.size, len(layout.past)
        self.builder, self.now = Builder(self.shop), layout.now
        self.places = <Place*>self.borrow(layout.places, "int64")
        self.queue_of = <int32_t*>self.borrow(layout.queue_of, "int32")
        self.has_demands, self.is_local = len(layout.arrays.demands), layout.is_local
        self.may_switch = self.shop.optional_count or layout.may_switch
        self.frozen, self.frozen_count = <int32_t*>self.borrow(layout.frozen, "int32"), len(layout.frozen)
        self.begun_setups = <int64_t*>self.borrow(layout.begun_setups, "int64")
        self.first_tail = <int32_t*>self.borrow(layout.first_of_queue, "int32")
        self.queue_count = len(layout.first_of_queue) - 1
        self.lengths, self.fronts = self.take_ints(self.queue_count), self.take_longs(3 * self.queue_count)
        self.tails, self.parent = self.take_ints(self.size), self.take_ints(self.size)
        self.stays = self.take_bytes(self.size)
        self.origin = self.new_version()
        self.lay_past(layout)
        for task in range(self.size):
            self.builder.floor[task] = self.now
        if layout.limits is not None:
            self.read_project(layout)

    def measure(self, decisions):
        """The violations, the cost and the moves of some Decisions."""
        self.load(decisions, &self.origin, Budget())
        return self.origin.draft.score.violations, self.origin.draft.score.cost, self.origin.moves

    cdef void lay_past(self, object layout) except *:
        """Its times are facts, whatever rules they break."""
        cdef Builder builder = self.builder
        cdef Draft* draft = &self.origin.draft
        cdef Budget unlimited = Budget()
        cdef const Rules* rules
        cdef const Load* load
        cdef int32_t task, way, cell, number
        cdef int64_t start, end, free, fees
        cdef Trial trial
        builder.begin()
        for task, start, end in layout.past.tolist():
            way = self.shop.first_way[task]
            rules = self.shop.rules + self.shop.way_line[way]
            free = builder.lines[rules.number].free
            cell = cell_of(rules, builder.lines[rules.number].family, self.shop.jobs[task].family)
            fees = rules.setup_costs[cell] * rules.setup_rate if rules.setup_times[cell] >= 0 else 0
            trial.start, trial.end, trial.way, trial.cause = max(start, 0), end, way, NONE
            trial.fees, trial.faults = fees + self.shop.way_fee[way], 0
            builder.place(draft, &trial, unlimited)
            draft.start[task], builder.lines[rules.number].free = start, max(free, end)
        if unlimited.stop == "interrupted":
            raise KeyboardInterrupt
        self.past_cost = builder.score.cost
        self.lines = <LineEnd*>self.take(self.shop.machine_count, sizeof(LineEnd))
        memcpy(self.lines, builder.lines, self.shop.machine_count * sizeof(LineEnd))
        self.loads = <Load*>self.take(self.shop.resource_count, sizeof(Load))
        for number in range(self.shop.resource_count):
            load = builder.loads + number
            self.loads[number].used = <Step*>self.take(load.count, sizeof(Step))
            self.loads[number].freed_by = self.take_ints(load.count)
            _copy_load(load, self.loads + number)

    cdef void read_project(self, object layout) except *:
        self.limits = <Limits*>self.borrow(layout.limits, "int64")
        self.pauses, self.pause_count = <Step*>self.borrow(layout.pauses, "int64"), len(layout.pauses)
        self.makespan_rate, self.budget_count = layout.project.makespan_rate, len(layout.project.budgets.limits)
        self.spending = <int64_t*>self.borrow(layout.project.budgets.spending[layout.project_way], "int64")
        self.budgets = <int64_t*>self.borrow(layout.project.budgets.limits, "int64")

    cdef Version new_version(self) except *:
        return Version(self.builder.new_draft(), <Timed*>self.take(self.size, sizeof(Timed)), 0, 0, 0)

    cdef void copy(self, const Version* source, Version* target) noexcept nogil:
        self.builder.copy(&source.draft, &target.draft)
        if self.is_local:
            memcpy(target.timed, source.timed, self.size * sizeof(Timed))
        target.moves, target.switches, target.thawed = source.moves, source.switches, source.thawed

    cdef void load(self, object decisions, Version* version, Budget budget) except *:
        cdef Arena scratch = Arena()
        cdef const uint8_t* is_out = <uint8_t*>scratch.borrow(decisions[2], "uint8")
        cdef int32_t* stack = scratch.take_ints(self.shop.task_count)
        cdef const int64_t* ends = <int64_t*>scratch.borrow(decisions[4], "int64")
        cdef int32_t task, job
        if version != &self.origin:
            self.copy(&self.origin, version)
        memcpy(version.draft.sequence, scratch.borrow(decisions[0], "int32"), self.size * sizeof(int32_t))
        memcpy(version.draft.way, scratch.borrow(decisions[1], "int32"), self.size * sizeof(int32_t))
        memcpy(version.draft.is_out, is_out, self.shop.task_count)
        for task in range(self.shop.task_count if self.shop.optional_count else 0):
            if not is_out[task]:
                self.builder.set_out(&version.draft, task, False, stack)
        for task in range(self.size):
            version.timed[task].way, version.draft.aim[task], job = NONE, 0, self.shop.job_of[task]
            if self.shop.earliness_rate[task] or (job != NONE and self.shop.earliness_rate[job]):
                version.draft.aim[task] = self.shop.usual_aim[task] if ends[task] == NONE else ends[task]
        self.count_moves(version)
        self.time(version, budget)

    cdef void count_moves(self, Version* version) noexcept nogil:
        cdef const Draft* draft = &version.draft
        cdef const Place* place
        cdef int32_t* tails
        cdef int32_t task, way, low, high, middle, moves = 0
        cdef bint is_switched
        memset(self.lengths, 0, self.queue_count * sizeof(int32_t))
        for task in draft.sequence[:self.size]:
            place = self.places + task
            if place.queue == NONE or draft.is_out[task]:
                continue
            if self.queue_of[draft.way[task]] != place.queue:
                moves += 1
                continue
            tails, low = self.tails + self.first_tail[place.queue], self.lengths[place.queue]
            if low and self.places[tails[low - 1]].rank > place.rank:
                moves, low, high = moves + 1, 0, low - 1
                while low < high:
                    middle = (low + high) // 2
                    if self.places[tails[middle]].rank > place.rank:
                        high = middle
                    else:
                        low = middle + 1
            else:
                self.lengths[place.queue] += 1
            tails[low], self.parent[task] = task, tails[low - 1] if low else NONE
        version.moves, version.switches = moves, 0
        for task in range(self.size if self.may_switch else 0):
            place = self.places + task
            if draft.is_out[task] or place.way == NONE:
                is_switched = place.way != NONE if draft.is_out[task] else place.was_out != 0
            else:
                way = draft.way[task]
                is_switched = place.way != way and self.queue_of[place.way] == self.queue_of[way]
            version.switches += <int32_t>is_switched

    cdef void mark_those_that_stay(self) noexcept nogil:
        cdef int32_t queue, task
        memset(self.stays, 0, self.size)
        for queue in range(self.queue_count):
            task = self.tails[self.first_tail[queue] + self.lengths[queue] - 1] if self.lengths[queue] else NONE
            while task != NONE:
                self.stays[task], task = True, self.parent[task]

    cdef void time(self, Version* version, Budget budget) noexcept nogil:
        cdef Draft* draft = &version.draft
        cdef int32_t task
        cdef int64_t shortfall = 0
        for task in range(0 if self.is_local else self.size):
            self.builder.floor[task] = self.now
        for task in self.frozen[:self.frozen_count]:
            self.builder.floor[task] = self.now
            if _is_on_its_line(self, draft, task):
                self.builder.floor[task], draft.aim[task] = self.places[task].pin, 0
        if self.limits != NULL:
            self.mark_those_that_stay()
        for _ in range(MOST_PASSES):
            self.resume()
            for task in draft.sequence[:self.past_count]:
                self.builder.is_placed[task], draft.trouble[task] = True, 0
            for task in draft.sequence[self.past_count:self.size]:
                if draft.is_out[task]:
                    self.builder.pass_over(draft, task)
                    version.timed[task].way = NONE
                elif self.limits == NULL:
                    self.place(version, task, budget)
                else:
                    self.place_in_queue(version, task, budget)
            shortfall = self.builder.raise_floors(draft) if self.builder.has_overtaken else 0
            if not shortfall:
                break
        self.builder.score.violations += shortfall
        self.builder.finish(draft, budget)
        if self.limits != NULL:
            self.price_project(draft)
        version.thawed = 0
        for task in self.frozen[:self.frozen_count]:
            version.thawed += not _is_on_its_line(self, draft, task) or draft.start[task] != self.places[task].pin
        budget.work += 100 + 12 * self.size

    cdef inline void resume(self) noexcept nogil:
        cdef int32_t resource
        self.builder.begin()
        memset(self.fronts, 0, 3 * self.queue_count * sizeof(int64_t))
        self.builder.score.cost = self.past_cost
        memcpy(self.builder.lines, self.lines, self.shop.machine_count * sizeof(LineEnd))
        for resource in range(self.shop.resource_count if self.has_demands else 0):
            _copy_load(self.loads + resource, self.builder.loads + resource)

    cdef inline void place(self, Version* version, int32_t task, Budget budget) noexcept nogil:
        """Unless nothing that it waits for has changed, as holds for most tasks after one move."""
        cdef Draft* draft = &version.draft
        cdef Timed* timed = version.timed + task
        cdef int32_t index, way = draft.way[task], number = self.shop.way_line[way]
        cdef LineEnd* line = self.builder.lines + number
        cdef Score* score = &self.builder.score
        cdef bint is_the_same = timed.way == way and timed.aim == draft.aim[task]
        if self.is_local and is_the_same and timed.before == line.task and timed.free == line.free:
            line[0], self.builder.is_placed[task] = LineEnd(draft.end[task], task, self.shop.jobs[task].family), True
            score.violations += timed.faults
            score.cost += timed.cost
            draft.trouble[task] = timed.cost + timed.faults * (self.shop.most_cost + 1.0)
            return
        timed[0] = Timed(way, line.task, line.free, draft.aim[task], -score.cost, -score.violations)
        if line.free < self.now:
            if self.begun_setups[2 * number] == self.shop.jobs[task].family:
                line.free = max(line.free, self.begun_setups[2 * number + 1])
            else:
                line.free = self.now
        cdef Trial trial = self.builder.try_way(draft, way)
        if self.is_local and (trial.start != draft.start[task] or trial.end != draft.end[task]):
            for index in range(self.shop.first_out[task], self.shop.first_out[task + 1]):
                version.timed[self.shop.links_out[index].after].way = NONE
        self.builder.place(draft, &trial, budget)
        timed.cost += score.cost
        timed.faults += score.violations

    cdef inline void place_in_queue(self, Version* version, int32_t task, Budget budget) noexcept nogil:
        """One that stays starts no sooner than those that started before it in the old plan."""
        cdef const Place* place = self.places + task
        cdef int64_t* front = self.fronts + 3 * place.queue if self.stays[task] else NULL
        if front != NULL:
            if front[0] != place.rank:
                front[0], front[1] = place.rank, front[2]
            self.builder.floor[task] = max(self.builder.floor[task], front[1])
        self.builder.lines[0] = LineEnd(0, NONE, self.builder.lines[0].family)
        cdef Trial trial = self.builder.try_way(&version.draft, version.draft.way[task])
        self.builder.place(&version.draft, &trial, budget)
        if front != NULL:
            front[2] = max(front[2], trial.start)

    cdef void price_project(self, Draft* draft) noexcept nogil:
        cdef const Limits* limits
        cdef int32_t task, budget, last = 0
        cdef int64_t end, cost, faults, makespan = -NEVER
        for task in range(self.size):
            limits, end = self.limits + task, draft.end[task]
            end = max(limits.release, end + self.pauses[step_at(self.pauses, self.pause_count, end)].level)
            cost = limits.late_rate * max(0, end - limits.due)
            faults = min(max(0, end - limits.deadline), LARGEST_FAULT)
            draft.score = Score(draft.score.violations + faults, draft.score.cost + cost)
            draft.trouble[task] += cost + faults * 1e12
            if end > makespan:
                makespan, last = end, task
        draft.score.cost += self.makespan_rate * makespan
        draft.trouble[last] += self.makespan_rate * makespan
        for budget in range(self.budget_count):
            cost = 0
            for task in range(self.size):
                cost += self.spending[<int64_t>draft.way[task] * self.budget_count + budget]
            draft.score.violations += min(max(0, cost - self.budgets[budget]), LARGEST_FAULT)


cdef inline bint _is_on_its_line(Timer timer, const Draft* draft, int32_t task) noexcept nogil:
    cdef int64_t old = timer.places[task].way
    return not draft.is_out[task] and timer.shop.way_line[draft.way[task]] == timer.shop.way_line[old]


cdef inline void _copy_load(const Load* source, Load* target) noexcept nogil:
    target.count = source.count
    memcpy(target.used, source.used, source.count * sizeof(Step))
    memcpy(target.freed_by, source.freed_by, source.count * sizeof(int32_t))
