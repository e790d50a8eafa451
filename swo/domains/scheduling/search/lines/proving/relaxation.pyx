"""The Lagrangian bound (Fisher, 1976). Each task has a prize, and each line by itself runs what pays best.

A line's choice is a shortest path through time, which may take a task several times or never. A further prize for
entering each family keeps the paths from skipping its setup. The volume algorithm (Barahona and Anbil, 2000) looks for
the prizes that give the highest bound.
"""

cimport cython
from libc.math cimport INFINITY, ceil, fabs, sqrt
from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.budget cimport Budget
from swo.domains.scheduling.search.calendar cimport worked_until
from swo.domains.scheduling.search.extremes cimport NEVER
from swo.domains.scheduling.search.floor cimport Rules
from swo.domains.scheduling.search.lines.plant cimport Plant
from swo.domains.scheduling.search.lines.timed.curve cimport Segment
from swo.domains.scheduling.search.lines.timed.segments cimport Step, segments_of, step_of
from swo.domains.scheduling.search.lines.tuning cimport (
    FIRST_STRIDE, LEAST_STRIDE, NEWS_SHARE, STRIDE_DOWN, STRIDE_UP, TRIAL_SHARE,
)

# The cheapest path to a step, and what it did last.
ctypedef struct Label:
    double cost
    int32_t last  # a task or a family of the kind; the number of its families for the start
    int32_t step

ctypedef struct Kind:
    int32_t count
    int32_t steps
    int32_t task_count
    int32_t family_count
    const int32_t* tasks
    const int32_t* families
    const int32_t* family_of
    const int32_t* setup_steps
    const int64_t* setup_costs
    int32_t* lengths
    double* costs  # [step * task_count + task]


@cython.final
cdef class Relaxation(Arena):
    cdef Plant plant
    cdef Budget budget
    cdef Kind* kinds
    cdef int32_t kind_count
    cdef double* outside     # by task: its least cost if no path has it
    cdef int32_t* deputy     # by family: it need not be entered if this task is outside; -1 if it has none
    cdef int32_t size        # of the prizes: the tasks', and then the families'
    cdef double* prizes
    cdef double* wanting     # how much more often each should have been won
    cdef Label* ready        # [step * family_count + family]: set up for it by then
    cdef Label* done         # the same, for having ended a task of it

    def __init__(self, Plant plant, relaxed, Budget budget):
        cdef int32_t task, family, family_count = relaxed.family.max() + 1
        cdef int64_t labels = 0
        cdef const Rules* bin = plant.rules + plant.line_count - 1
        self.plant, self.budget, self.kind_count = plant, budget, len(relaxed.kinds)
        self.kinds, self.size = <Kind*>self.take(self.kind_count, sizeof(Kind)), plant.task_count + family_count
        self.prizes, self.wanting = self.take_doubles(self.size), self.take_doubles(self.size)
        self.outside, self.deputy = self.take_doubles(plant.task_count), self.take_ints(family_count)
        for task, (least, is_short) in enumerate(zip(relaxed.least.tolist(), relaxed.is_short.tolist())):
            self.prizes[task], self.outside[task] = least, least if is_short else INFINITY
            if not is_short and plant.has_bin and bin.durations[task * plant.line_count] >= 0:
                self.outside[task] = bin.fees[task * plant.line_count]
        for task, given in enumerate(relaxed.kinds):
            self.read_kind(self.kinds + task, given, relaxed.step, relaxed.until)
            labels = max(labels, <int64_t>self.kinds[task].steps * self.kinds[task].family_count)
        self.ready, self.done = <Label*>self.take(labels, sizeof(Label)), <Label*>self.take(labels, sizeof(Label))
        for family in range(family_count):
            self.deputy[family], self.prizes[plant.task_count + family] = -1, relaxed.entry[family]
        for task, family in enumerate(relaxed.family.tolist()):
            if self.deputy[family] < 0 or self.spare(task) > self.spare(self.deputy[family]):
                self.deputy[family] = task

    cdef double spare(self, int32_t task) noexcept nogil:
        return self.outside[task] - self.prizes[task]

    cdef void read_kind(self, Kind* kind, object given, int64_t step, int64_t until) except *:
        cdef const Rules* rules = self.plant.rules + <int32_t>given.line
        cdef int32_t rank, task
        cdef int64_t since, last, place
        cdef double fee, price
        cdef Segment segment
        cdef Step own
        kind.count, kind.task_count, kind.family_count = given.twins, len(given.tasks), len(given.families)
        kind.steps = worked_until(&rules.calendar, until) // step + 1
        kind.tasks = <int32_t*>self.borrow(given.tasks, "int32")
        kind.families = <int32_t*>self.borrow(given.families, "int32")
        kind.family_of = <int32_t*>self.borrow(given.family_of, "int32")
        kind.setup_steps = <int32_t*>self.borrow(given.setup_steps, "int32")
        kind.setup_costs = <int64_t*>self.borrow(given.setup_costs, "int64")
        kind.lengths, kind.costs = self.take_ints(kind.task_count), self.take_doubles(kind.steps * kind.task_count)
        for place in range(kind.steps * kind.task_count):
            kind.costs[place] = INFINITY
        for rank in range(kind.task_count):
            task = kind.tasks[rank]
            own = step_of(self.plant, rules, 0, task, INFINITY)
            fee = rules.fees[task * rules.line_count] if rules.fees else 0
            kind.lengths[rank] = <int32_t>min(kind.steps, own.duration // step)
            since = worked_until(own.calendar, max(own.job.earliest, own.calendar.available)) + own.duration
            while segments_of(&own, since, NEVER, &segment, 1):
                since = segment.since
                while since <= segment.until and since < kind.steps * step:
                    last, place = min(segment.until, since // step * step + step - 1), since // step * kind.task_count
                    price = segment.price + segment.slope * ((last if segment.slope < 0 else since) - segment.since)
                    kind.costs[place + rank], since = min(kind.costs[place + rank], fee + price), last + 1
                if since <= segment.until:  # It may also end after the grid does.
                    last = segment.until if segment.slope < 0 else since
                    price = segment.price + segment.slope * (last - segment.since)
                    self.outside[task] = min(self.outside[task], fee + price)
                    if since >= own.settled:
                        break
                since = segment.until + 1
        self.budget.work += 10 * kind.steps * kind.task_count

    def bound(self, double known, double best, double work):
        """On the cost besides the makespan, which is at least `known` and at most `best`."""
        cdef double* center = self.take_doubles(self.size)
        cdef double* direction = self.take_doubles(self.size)
        cdef double value, agreement, norm, highest = -INFINITY, stride = FIRST_STRIDE, share = 1
        cdef double last_work = self.budget.work + work, on_trial = self.budget.work + TRIAL_SHARE * work
        cdef double* scale = self.take_doubles(self.size)
        cdef int32_t index
        for index in range(self.size):  # A path can take a short task more often, so its prize has to move less.
            value = 1
            if index < self.plant.task_count:
                value = (1.0 + self.plant.shortest_duration(index)) / self.plant.typical_duration
            scale[index] = value * sqrt(value)
        with nogil:
            while highest <= best - 1 and stride > LEAST_STRIDE and not self.budget.spent():
                if self.budget.work > (last_work if highest > known + 1e-3 * (best - known) else on_trial):
                    break
                value, agreement, norm = self.evaluate(), 0, 1e-9
                for index in range(self.size):
                    center[index] = self.prizes[index] if value > highest else center[index]
                    agreement += direction[index] * self.wanting[index]
                    direction[index] += share * (self.wanting[index] - direction[index])
                    if index < self.plant.task_count or center[index] > 0 or direction[index] > 0:
                        norm += scale[index] * direction[index] * direction[index]
                stride *= STRIDE_DOWN if value <= highest else STRIDE_UP if agreement >= 0 else 1
                highest, share, stride = max(highest, value), NEWS_SHARE, min(stride, 2)
                for index in range(self.size):
                    value = stride * (best - highest) / norm * scale[index]
                    self.prizes[index] = center[index] + value * direction[index]
                    if index >= self.plant.task_count:
                        self.prizes[index] = max(0, self.prizes[index])
        return max(0, ceil(highest - 1e-3 - 1e-9 * fabs(best)))

    cdef double evaluate(self) noexcept nogil:
        cdef int32_t task, family, size = self.plant.task_count
        cdef double spare, value = 0
        cdef Kind* kind
        for task in range(self.size):
            self.wanting[task] = task < size or self.deputy[task - size] >= 0
            value += self.prizes[task] * self.wanting[task]
        for task in range(size):
            family = self.plant.jobs[task].family if self.size > size + 1 else 0
            spare = self.spare(task) - self.prizes[size + family] * (self.deputy[family] == task)
            if spare < 0:
                value, self.wanting[task] = value + spare, 0
                self.wanting[size + family] -= self.deputy[family] == task
        for kind in self.kinds[:self.kind_count]:
            value += kind.count * self.best_path(kind) if kind.task_count else 0
        self.budget.work += 200 + 15 * self.size
        return value

    cdef double best_path(self, const Kind* kind) noexcept nogil:
        cdef int32_t step, rank, family, count = kind.family_count
        cdef const double* costs
        cdef Label* done
        cdef Label* ready
        cdef double cost
        for rank in range(kind.steps * count):
            self.ready[rank].cost = INFINITY
        self.set_up(kind, count, 0, 0)
        for step in range(kind.steps):
            done, ready = self.done + step * count, self.ready + step * count
            costs = kind.costs + step * kind.task_count
            for family in range(count):
                done[family] = (done - count)[family] if step else Label(INFINITY, 0, 0)
                if step and (ready - count)[family].cost < ready[family].cost:
                    ready[family] = (ready - count)[family]
            for rank in range(kind.task_count):
                if costs[rank] < INFINITY and step >= kind.lengths[rank]:
                    family = kind.family_of[rank]
                    cost = (ready - kind.lengths[rank] * count)[family].cost
                    cost += costs[rank] - self.prizes[kind.tasks[rank]]
                    if cost < done[family].cost:
                        done[family] = Label(cost, rank, step)
            for family in range(count):
                if done[family].step == step and done[family].cost < INFINITY:
                    self.set_up(kind, family, step, done[family].cost)
        self.budget.work += kind.steps * (10 + 3 * count + 3 * kind.task_count)
        return self.trace_back(kind)

    cdef inline void set_up(self, const Kind* kind, int32_t before, int32_t step, double cost) noexcept nogil:
        cdef int32_t family, until, count = kind.family_count
        cdef const double* prizes = self.prizes + self.plant.task_count
        cdef double total
        for family in range(count):
            until = step + kind.setup_steps[before * count + family]
            if until < kind.steps and kind.setup_costs[before * count + family] < NEVER:
                total = cost + kind.setup_costs[before * count + family]
                total -= prizes[kind.families[family]] if family != before else 0
                if total < self.ready[until * count + family].cost:
                    self.ready[until * count + family] = Label(total, before, step)
        self.budget.work += 5 + 3 * count

    cdef double trace_back(self, const Kind* kind) noexcept nogil:
        """Takes what the best path wins off what is wanting. The line may also stay empty."""
        cdef int32_t rank, count = kind.family_count, family = count, step = kind.steps - 1
        cdef double least = 0
        cdef Label label
        for rank in range(count):
            if self.done[step * count + rank].cost < least:
                family, least = rank, self.done[step * count + rank].cost
        while family < count:
            label = self.done[step * count + family]
            self.wanting[kind.tasks[label.last]] -= kind.count
            label = self.ready[(label.step - kind.lengths[label.last]) * count + family]
            self.wanting[self.plant.task_count + kind.families[family]] -= kind.count * (label.last != family)
            family, step = label.last, label.step
        return least
