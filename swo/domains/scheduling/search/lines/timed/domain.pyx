"""Both methods for plants where earliness costs. "paper" only constructs, and "auto" anneals what it has built."""

from libc.math cimport INFINITY
from libc.stdint cimport int32_t, int64_t
from libc.string cimport memcpy

from swo.arena cimport Arena
from swo.budget cimport INTERRUPTED, Budget
from swo.core cimport Score, better, no_solution
from swo.domains.scheduling.search.floor cimport Rules, cell_of, job_of
from swo.domains.scheduling.search.lines.domain cimport PlantDomain
from swo.domains.scheduling.search.lines.inserter cimport HURRIED
from swo.domains.scheduling.search.lines.snapshot cimport Placement
from swo.domains.scheduling.search.lines.thermostat cimport cool
from swo.domains.scheduling.search.lines.timed.sweeps cimport Sweeps
from swo.domains.scheduling.search.lines.timed.timeline cimport Edit, Timeline, Track
from swo.domains.scheduling.search.lines.timed.v_shape cimport VShape
from swo.domains.scheduling.search.lines.tuning cimport (
    CHANGES_BETWEEN_TIMINGS, FIRST_ROUND_WORK, FIRST_UPHILL, LAST_TURNS, LAST_UPHILL, LEAST_TASKS_FOR_AN_OPENING,
    QUENCH, SHARE_OF_SIDES, SHORT_REACH, TIMED_REACH, TURN_GROWTH,
)
from swo.rng cimport Rng, below, uniform

from swo.domains.scheduling.prepare.plants.forms import has_one_due_date


cdef class TimedScheduler(PlantDomain):
    cdef Timeline timeline
    cdef Sweeps sweeps   # or None
    cdef VShape v_shape  # or None
    cdef Edit insertion
    cdef Placement* trial
    cdef int32_t* sequence
    cdef const int64_t* least
    cdef int64_t least_makespan
    cdef Score latest    # of `rows`
    cdef bint has_schedule
    cdef double penalty
    cdef double round_length
    cdef double round_left
    cdef double progress

    def __init__(self, preparation):
        super().__init__(preparation)
        self.timeline, self.latest = Timeline(self.plant), no_solution()
        self.insertion = self.timeline.new_edit()
        self.trial, self.sequence = <Placement*>self.take(self.size, sizeof(Placement)), self.take_ints(self.size)
        self.least = <const int64_t*>self.borrow(preparation.least.task, "int64")
        self.least_makespan = preparation.least.makespan // max(1, self.plant.makespan_rate)
        if self.takes_solutions:
            self.sweeps, self.penalty = Sweeps(self.timeline), 10 * self.plant.steepest_rate
            self.v_shape = VShape(self.plant) if has_one_due_date(preparation.arrays) else None
            self.round_length, self.progress = FIRST_ROUND_WORK * self.size / TURN_GROWTH, 1

    cdef Score adopt(self, object solution) except *:
        cdef Arena scratch = Arena()
        cdef const int64_t* ends = <int64_t*>scratch.borrow(solution.ends, "int64")
        cdef const int32_t* unplaced = <int32_t*>scratch.borrow(solution.unplaced, "int32")
        cdef int32_t number, task
        self.timeline.clear()
        for number, tasks in enumerate(solution.sequences):
            for task in tasks:
                self.timeline.append(self.timeline.tracks + number, task, ends[task])
        self.price_strictly()
        if not self.complete(unplaced, len(solution.unplaced), solution.budget):
            raise KeyboardInterrupt
        self.has_schedule = True
        return self.note()

    cdef Score welcome(self, object kept) except *:
        if self.sweeps is None:
            return no_solution()
        cdef Arena scratch = Arena()
        self.load(<Placement*>scratch.borrow(kept, "int64"))
        self.price_strictly()
        return self.note()

    cdef void load(self, const Placement* rows) noexcept nogil:
        cdef const Placement* row
        self.timeline.clear()
        for row in rows[:self.size]:
            self.timeline.append(self.timeline.tracks + row.line, <int32_t>row.task, row.end)

    cdef void price_strictly(self) noexcept nogil:
        self.timeline.reprice(self.plant.most_cost + 1, self.least_makespan, self.plant.makespan_rate)

    cdef Score note(self) noexcept nogil:
        """Scores the timeline. While annealing, `rows` hold the best so far."""
        cdef Score score = self.timeline.score(self.trial)
        if self.sweeps is None or better(score, self.latest):
            self.latest = score
            memcpy(self.rows, self.trial, self.size * sizeof(Placement))
        return score

    cdef void first_order(self, int32_t* order, Rng* rng) noexcept nogil:
        cdef int32_t rank
        self.order_by_due_date(order)
        for rank in range(self.size):
            self.ranker.key[order[rank]] = self.has_schedule * SHORT_REACH * uniform(rng) - rank
        self.ranker.sort(order, self.size)

    cdef Score construct(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil:
        if self.has_schedule and self.sweeps is not None:
            return self.latest
        self.timeline.clear()
        self.price_strictly()
        if not self.complete(order, self.size, budget):
            return no_solution()
        self.has_schedule = True
        return self.note()

    cdef bint complete(self, const int32_t* tasks, int32_t count, Budget budget) noexcept nogil:
        """Once the budget is spent, tasks only go to the ends of lines. False if the schedule is then not wanted."""
        cdef int32_t task, reach = TIMED_REACH if self.size < LEAST_TASKS_FOR_AN_OPENING else HURRIED
        for task in tasks[:count]:
            budget.work += self.timeline.work
            self.timeline.work = 0
            if budget.spent():
                if self.has_schedule or budget.reason == INTERRUPTED:
                    return False
                reach = 0
            self.insert(task, reach)
        self.price_strictly()
        return True

    cdef void insert(self, int32_t task, int32_t reach) noexcept nogil:
        """At its best place: near its due date or its earliest start, or last on a line."""
        cdef Edit* edit = &self.insertion
        cdef int64_t option, wanted = self.plant.jobs[task].earliest
        cdef int32_t index, middle, place = 0
        cdef double change, least = INFINITY
        cdef Track* best = NULL
        if min(self.plant.jobs[task].due, self.plant.jobs[task].deadline) <= self.plant.horizon:
            wanted = min(self.plant.jobs[task].due, self.plant.jobs[task].deadline)
        edit.tasks[0], edit.count, edit.removed, self.timeline.is_free[task] = task, 1, 0, True
        for option in range(self.plant.first_option[task], self.plant.first_option[task + 1]):
            edit.track = self.timeline.tracks + self.plant.option_line[option]
            middle = index = edit.track.count
            if reach and not edit.track.rules.is_bin:
                middle = self.timeline.first_ending_from(edit.track, wanted)
                index = max(0, middle - reach)
            elif not edit.track.rules.is_bin and least > self.timeline.penalty:  # It looks for a place that is valid.
                middle, index = edit.track.count + 1, max(0, index - HURRIED)
            while index <= edit.track.count:
                edit.first = index
                change = self.timeline.change_by(edit, least)
                if change < least or best == NULL:
                    least, best, place = change, edit.track, index
                index = max(index + 1, edit.track.count if index >= middle + reach else 0)
        edit.track, edit.first = best, place
        if self.timeline.change_by(edit, INFINITY) < INFINITY:
            self.timeline.apply(edit)
        else:
            self.timeline.append(best, task, 0)
            best.changes, best.price = best.count, INFINITY
        self.timeline.is_free[task] = False
        if best.changes >= (CHANGES_BETWEEN_TIMINGS if reach == TIMED_REACH else 0.5) * best.count:
            self.timeline.time(best)

    cdef Score improve(self, Score score, Rng* rng, Budget budget) noexcept nogil:
        cdef double length = 2e6 + 2000.0 * self.size, left = budget.work_left(length)
        cdef int64_t begun = budget.work
        if self.sweeps is None or not self.has_schedule:
            return self.with_proofs(score, budget)
        if self.v_shape is not None and self.best.violations == 0:
            self.start_from_sides(min(SHARE_OF_SIDES * left, 1000.0 * self.size * min(self.size, 1000)), rng, budget)
        if self.progress >= 1:
            self.round_length *= TURN_GROWTH
            self.round_left, self.progress = left if left < LAST_TURNS * self.round_length else self.round_length, 0
            self.load(self.rows)
            self.price_strictly()
        while budget.work < begun + length and self.progress < 1 and not budget.spent():
            self.anneal(rng, budget)
            budget.work += self.timeline.work
            self.progress += (1 - self.progress) * self.timeline.work / max(1, min(left, self.round_left))
            left, self.round_left = left - self.timeline.work, self.round_left - self.timeline.work
            self.timeline.work = 0
        return self.with_proofs(self.latest, budget)

    cdef void start_from_sides(self, double work, Rng* rng, Budget budget) noexcept nogil:
        """The first round then only polishes that."""
        cdef int64_t end = self.v_shape.search(self.sequence, work, rng, budget)
        cdef int32_t task
        self.timeline.clear()
        for task in self.sequence[:self.size]:
            end += self.plant.shortest_duration(task)
            self.timeline.append(self.timeline.tracks, task, end)
        self.price_strictly()
        self.note()
        self.progress, self.round_left = 1 - QUENCH / 100, work
        with gil:
            self.v_shape = None

    cdef void anneal(self, Rng* rng, Budget budget) noexcept nogil:
        """One sweep. The penalty rises while the schedule breaks a rule, and sinks while it does not."""
        cdef double temperature = self.sweeps.thermostat.temperature, rate = self.plant.makespan_rate
        cdef int64_t goal = 0
        cdef const Placement* row
        cool(&self.sweeps.thermostat, FIRST_UPHILL, LAST_UPHILL, self.progress)
        if self.progress > 1 - QUENCH:
            self.sweeps.thermostat.temperature *= (1 - self.progress) / QUENCH
        self.sweeps.sweep(rng, budget)
        if self.progress > 1 - QUENCH:
            self.sweeps.thermostat.temperature = temperature
        for row in self.trial[:self.size if rate else 0]:
            goal = max(goal, row.end)
        if rate and below(rng, 2):  # Lines that are nearly the longest get a reason to be shorter.
            goal -= 1 + <int64_t>(self.timeline.reach * uniform(rng) * uniform(rng))
            rate /= 1 + below(rng, self.plant.line_count)
        self.timeline.reprice(self.penalty, max(0, goal), rate)
        self.penalty *= 1.5 if self.note().violations else 0.95
        self.penalty = max(min(self.penalty, self.plant.most_cost + 1), 2 * self.plant.steepest_rate)

    cdef void analyze(self, double* blame, Budget budget) noexcept nogil:
        """A task answers for its cost above the least, with its setup, and far more for a broken rule."""
        cdef const Placement* row
        cdef const Rules* rules
        cdef int32_t task, cell, family
        for row in self.rows[:self.size]:
            rules, task = self.plant.rules + row.line, <int32_t>row.task
            blame[task] = (rules.fees[<int64_t>task * self.plant.line_count] if rules.fees else 0) - self.least[task]
            if not rules.is_bin:
                family = rules.initial_family
                if row > self.rows and (row - 1).line == row.line:
                    family = self.plant.jobs[(row - 1).task].family
                cell = cell_of(rules, family, self.plant.jobs[task].family)
                blame[task] += self.plant.timing_cost(task, row.end)
                if rules.setup_times[cell] < 0 or row.end > job_of(rules, task).deadline:
                    blame[task] += self.latest.cost + 1
                else:
                    blame[task] += rules.setup_rate * rules.setup_costs[cell]
            blame[task] = max(0, blame[task])
        budget.work += 20 * self.size
