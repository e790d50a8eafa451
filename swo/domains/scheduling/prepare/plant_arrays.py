"""A plant as arrays of exact integers."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cache, cached_property
from itertools import chain, repeat
from math import ceil, lcm
from typing import Any

import numpy as np

from swo.domains.scheduling.model.instance import Instance
from swo.domains.scheduling.model.shifts import WEEK
from swo.domains.scheduling.prepare.calendar import LIMIT, Calendars, in_minutes
from swo.domains.scheduling.prepare.overflow import refuse_overflow
from swo.domains.scheduling.prepare.setup_arrays import Families, SparseSetups, SquareSetups
from swo.domains.scheduling.prepare.units import MOST, MOST_DECIMAL, NEVER, Longs, Unit, fraction
from swo.errors import InputError

CLOSED = -1  # the duration on a line that cannot run the task
MOST_PAIRS = 20_000_000

_TASKS_AT_ONCE = 2048  # Ctrl-C is heard only between two calls of NumPy.

ByLine = Sequence[Mapping[str, Any] | None]


class PlantArrays:
    """Tasks and lines are numbered as the problem lists them.

    If any task may be rejected, one more line follows the plant's: the bin. A task takes no time there, and
    its fee is its reject_cost. A fixed start becomes an earliest start and a deadline.
    """

    def __init__(self, instance: Instance, further_times: Sequence[Any] = ()) -> None:
        """`further_times` are minutes that have to be whole counts too, and that may each prolong a schedule."""
        self.instance, tasks = instance, instance.tasks
        self.line_count = len(instance.lines)
        if len(tasks) * self.line_count > MOST_PAIRS:
            raise InputError(
                f"{len(tasks):,} tasks times {self.line_count:,} lines is over the limit of {MOST_PAIRS:,}"
            )
        self.line_numbers = {line.name: number for number, line in enumerate(instance.lines)}
        self.optional = np.array([cost is not None for cost in tasks.reject_cost], bool)
        self.resumable = np.array(tasks.resumable, bool)
        self.shape = len(tasks), self.line_count + bool(self.optional.any())
        self.families, calendars = Families(instance), Calendars(instance)
        self._count_times(calendars, further_times)
        self._close_lines(calendars)
        self._count_costs()

    @cached_property
    def next_twins(self) -> list[int]:
        """For each line, the next in the circle of those that are interchangeable with it."""
        next_twin = list(range(self.shape[1]))
        first_alike: dict[object, int] = {}
        for line in range(self.line_count):
            columns = [table[:, line].tobytes() for table in (self.duration, self.fee) if table is not None]
            setups = self.families.table_of_line[line], self.families.initial[line]
            first = first_alike.setdefault((*columns, *setups, self.available[line], self.breaks[line].tobytes()), line)
            next_twin[first], next_twin[line] = next_twin[line], next_twin[first]
        return next_twin

    def _count_times(self, calendars: Calendars, further: Sequence[Any]) -> None:
        tasks, clock = self.instance.tasks, self.instance.clock
        lengths = {
            length: clock.minutes(length) for length in _distinct(tasks.durations).union(tasks.duration) - {None}
        }
        changes = [time for table in self.families.times for time in table.amounts]
        due, deadline = (in_minutes(clock, column, ending=True) for column in (tasks.due, tasks.deadline))
        release, fixed_start = in_minutes(clock, tasks.release), in_minutes(clock, tasks.fixed_start)
        limits, starts = {0, *due, *deadline} - {None}, {0, *release, *fixed_start} - {None}
        waits = [*starts, *calendars.waits]
        self.time = time = Unit.fitting(
            chain(lengths.values(), changes, limits, waits, further, [calendars.finest_step])
        )
        self._check_span(time.count(max(chain(lengths.values(), changes, waits))))
        counted = {length: time.count(minutes) for length, minutes in lengths.items()} | {None: CLOSED}
        self.duration = self._by_line(tasks.durations, counted, list(map(counted.__getitem__, tasks.duration)))
        longest, setup = self.duration.max(axis=1, initial=0), max(changes, default=0)
        work = sum(longest.tolist()) + len(tasks) * time.count(setup) + time.count(ceil(sum(map(abs, further))))
        until = self._latest_end(calendars, float(max(waits)), float(setup), longest / time.scale)
        # Where that worst case is out of all proportion, the search is held to the limit as to a deadline.
        is_avoidable = (
            clock.has_dates and calendars.is_shut_for_good and time.count(max(starts)) + work < time.count(LIMIT)
        )
        self.latest = time.count(LIMIT) if until > LIMIT or is_avoidable else NEVER
        self.breaks = calendars.breaks(time, min(until, LIMIT + WEEK))
        # No task ends later than this, in any order.
        self.horizon = max([time.count(max(waits)), *(int(each.max(initial=0)) for each in self.breaks)]) + work
        self._span = self.horizon - time.count(min(limits)) + 1
        self._check_span(self._span)
        self.available, self.release = time.counts(calendars.available), time.counts(release)
        self.fixed_start = np.array([-1 if start is None else time.count(start) for start in fixed_start], np.int64)
        self.due, self.deadline = self._limits(due), self._limits(deadline)

    def _latest_end(self, calendars: Calendars, wait: float, setup: float, durations: Any) -> float:
        """How far shifts have to be laid out."""
        return calendars.latest_end(wait, setup, durations, self.resumable) if calendars.patterns else 0

    def _check_span(self, span: int) -> None:
        if span > (MOST if self.time.scale == 1 else MOST_DECIMAL):
            refuse_overflow(self.instance, "times", self.time.scale > 1)

    def _limits(self, moments: Sequence[Any]) -> Longs:
        counts = {moment: self.time.count(moment) for moment in set(moments) - {None}}
        reached = {moment: count for moment, count in counts.items() if count < self.horizon}
        return np.fromiter(map(reached.get, moments, repeat(NEVER)), np.int64, len(moments))

    def _close_lines(self, calendars: Calendars) -> None:
        """To a task that is fixed to another, or that is too long for their shifts."""
        self.misfits: list[int] = []  # tasks that have to run, but are fixed to a line that cannot run them
        for task, fixed in enumerate(self.instance.tasks.fixed):
            if fixed and self.duration[task, self.line_numbers[fixed["line"]]] == CLOSED and not self.optional[task]:
                self.misfits.append(task)
            elif fixed:
                self.duration[task, np.arange(self.shape[1]) != self.line_numbers[fixed["line"]]] = CLOSED
        self.is_too_long = np.zeros(self.shape[0], bool)
        self.stretches = [min(NEVER, calendars.longest_stretch(line, self.time)) for line in range(self.line_count)]
        if calendars.patterns:
            durations = self.duration[:, : self.line_count]
            is_over = (durations > np.array(self.stretches, np.int64)) & ~self.resumable[:, None]
            self.is_too_long = is_over.any(axis=1) & (is_over | (durations == CLOSED)).all(axis=1)
            self.is_too_long &= ~self.optional
            durations[is_over & ~self.is_too_long[:, None]] = CLOSED
            # The attempt shows such a task running through the breaks, and no end is valid.
            self.resumable[self.is_too_long], self.deadline[self.is_too_long] = True, -1
        self.duration[self.optional, self.line_count :] = 0

    def _count_costs(self) -> None:
        tasks, listed_costs, fees = self.instance.tasks, self.families.costs, _distinct(self.instance.tasks.costs)
        terms = {term: fraction(weight) for term, weight in self.instance.objective.items()}
        weights, setup_rate = {fraction(weight) for weight in set(tasks.weight)}, 0 if listed_costs else terms["setup"]
        rates = [terms[term] * weight for term in ("tardiness", "flow_time") for weight in weights]
        lumps: list[Any] = [*fees, *{cost or 0 for cost in tasks.reject_cost}]
        lumps += [terms["late_tasks"] * weight for weight in weights]
        lumps += [terms["setup"] * fraction(cost) for cost in (listed_costs.amounts if listed_costs else ())]
        scale = self.time.scale * Unit.fitting([*rates, terms["makespan"], setup_rate]).scale
        self.cost = cost = Unit(lcm(scale, Unit.fitting(lumps).scale))
        rate = Unit(cost.scale // self.time.scale)
        due_weights = [0 if due is None else weight for due, weight in zip(tasks.due, tasks.weight, strict=True)]
        steepest = _total(due_weights) * terms["tardiness"] + _total(tasks.weight) * terms["flow_time"]
        self.most_cost = self._span * rate.count(steepest + terms["makespan"] + setup_rate)
        self.most_cost += 3 * len(tasks) * cost.count(max(lumps, default=0))
        self.has_rules_to_break = (
            any(None in table.values for table in [*self.families.times, listed_costs] if table)
            or any(deadline is not None for deadline in tasks.deadline)
            or bool(any(tasks.fixed) or self.is_too_long.any() or self.latest < NEVER)
        )
        if max(self.most_cost, self.has_rules_to_break * len(tasks) * self._span) > MOST:
            refuse_overflow(self.instance, "costs", cost.scale > 1)
        self.tardiness_rate = _weighted(rate, terms["tardiness"], due_weights)
        self.late_fee = _weighted(cost, terms["late_tasks"], due_weights)
        self.flow_rate = _weighted(rate, terms["flow_time"], tasks.weight)
        self.makespan_rate = rate.count(terms["makespan"])
        self.setup_rate = 1 if listed_costs else rate.count(setup_rate)  # times a setup's entry among the costs
        form = SparseSetups if self.families.is_sparse else SquareSetups
        self.setups: SparseSetups | SquareSetups = form(self.families, self.time, cost, terms["setup"])
        self.has_line_fees = any(fees)
        self.fee: Longs | None = None
        if self.has_line_fees or self.optional.any():
            self.fee = self._by_line(tasks.costs, {fee: cost.count(fee) for fee in fees}, [0] * len(tasks))
            self.fee[:, self.line_count :] = cost.counts([each or 0 for each in tasks.reject_cost])[:, None]

    def _by_line(self, tables: ByLine, counted: Mapping[Any, int], otherwise: list[int]) -> Longs:
        """A row for each task: what its table gives for a line, or else its entry in `otherwise`."""
        array = np.empty(self.shape, np.int64)
        numbered = cache(lambda names: np.array([self.line_numbers[name] for name in names], np.intp))
        for first in range(0, len(tables), _TASKS_AT_ONCE):
            some = slice(first, first + _TASKS_AT_ONCE)
            array[some, self.line_count :] = CLOSED
            array[some, : self.line_count] = np.array(otherwise[some], np.int64)[:, None]
            if given := {task: table for task, table in enumerate(tables[some], first) if table}:
                owners = np.repeat(list(given), list(map(len, given.values())))
                values = chain.from_iterable(table.values() for table in given.values())
                lines = np.concatenate(list(map(numbered, map(tuple, given.values()))))
                array[owners, lines] = np.fromiter(map(counted.__getitem__, values), np.int64, len(owners))
        return array


def _distinct(tables: ByLine) -> set[Any]:
    found: set[Any] = set()
    for table in filter(None, tables):
        found.update(table.values())
    return found


def _total(amounts: Iterable[float]) -> int | Fraction:
    return sum(fraction(amount) * count for amount, count in Counter(amounts).items())


def _weighted(unit: Unit, rate: int | Fraction, weights: Sequence[float]) -> Longs:
    counted = {weight: unit.count(rate * fraction(weight)) for weight in set(weights)}
    return np.array([counted[weight] for weight in weights], np.int64)
