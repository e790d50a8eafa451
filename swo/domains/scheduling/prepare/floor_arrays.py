"""What the arrays of plants and of shops share: times, calendars, setups and rates, as exact integers."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import chain, compress, repeat
from math import ceil, lcm
from typing import Any

import numpy as np

from swo.domains.scheduling.model.instance import Instance, is_used, values_in
from swo.domains.scheduling.model.shifts import WEEK
from swo.domains.scheduling.prepare.calendar import LIMIT, Calendars, in_minutes
from swo.domains.scheduling.prepare.overflow import refuse_overflow
from swo.domains.scheduling.prepare.setup_arrays import Families, SparseSetups, SquareSetups
from swo.domains.scheduling.prepare.units import MOST, MOST_DECIMAL, NEVER, Longs, Unit, fraction
from swo.domains.scheduling.prepare.windows import Windows

MOST_PAIRS = 20_000_000  # of a task and a line

ByLine = Sequence[Mapping[str, Any] | None]


class FloorArrays(ABC):
    """Tasks and lines are numbered as the problem lists them."""

    def __init__(self, instance: Instance, further_times: Sequence[Any] = ()) -> None:
        """`further_times` are minutes that have to be whole counts too, and that may each prolong a schedule."""
        self.instance, tasks = instance, instance.tasks
        self.line_count = len(instance.lines)
        self.line_numbers = {line.name: number for number, line in enumerate(instance.lines)}
        self.optional = np.array([cost is not None for cost in tasks.reject_cost], bool)
        self.resumable = np.array(tasks.resumable, bool)
        self.families, self.windows = Families(instance), Windows(instance, self.line_numbers)
        self._early_weights = tasks.weight_of_earliness if instance.objective["earliness"] else [0] * len(tasks)
        self._count_times(Calendars(instance), further_times)
        self._count_costs(self._close_lines())

    @abstractmethod
    def _count_durations(self, counted: dict[Any, int]) -> Longs:
        """From the count for each length as it is given. Returns each task's longest."""

    @abstractmethod
    def _close_lines(self) -> bool:
        """To a task that is fixed to another, or is too long for them. True if that leaves one none."""

    def _count_times(self, calendars: Calendars, further: Sequence[Any]) -> None:
        tasks, clock = self.instance.tasks, self.instance.clock
        modes = (mode["duration"] for modes in filter(None, tasks.modes) for mode in modes)
        lengths = {
            length: clock.minutes(length)
            for length in distinct_values(tasks.durations).union(tasks.duration, modes) - {None}
        }
        changes = [time for table in self.families.times for time in table.amounts]
        due, deadline = (in_minutes(clock, column, ending=True) for column in (tasks.due, tasks.deadline))
        release, fixed_start = in_minutes(clock, tasks.release), in_minutes(clock, tasks.fixed_start)
        limits = {0, *due, *deadline, *self.windows.ends} - {None}
        starts = {0, *release, *fixed_start, *self.windows.starts, *compress(due, self._early_weights)} - {None}
        waits = [*starts, *calendars.waits]
        self.time = time = Unit.fitting(
            chain(lengths.values(), changes, limits, waits, further, [calendars.finest_step])
        )
        self._check_span(time.count(max(chain(lengths.values(), changes, waits))))
        longest = self._count_durations({length: time.count(minutes) for length, minutes in lengths.items()})
        setup = max(changes, default=0)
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
        self.fixed_start = _counted(fixed_start, {start: time.count(start) for start in set(fixed_start) - {None}}, -1)
        self.due, self.deadline = (
            self._limits(due, self.horizon + any(self._early_weights)),
            self._limits(deadline, self.horizon),
        )
        self.windows.count_in(time)
        self.stretches = [min(NEVER, calendars.longest_stretch(line, time)) for line in range(self.line_count)]

    def _latest_end(self, calendars: Calendars, wait: float, setup: float, durations: Any) -> float:
        """How far shifts have to be laid out."""
        return calendars.latest_end(wait, setup, durations, self.resumable) if calendars.patterns else 0

    def _check_span(self, span: int) -> None:
        if span > (MOST if self.time.scale == 1 else MOST_DECIMAL):
            refuse_overflow(self.instance, "times", self.time.scale > 1)

    def _limits(self, moments: Sequence[Any], horizon: int) -> Longs:
        counts = {moment: self.time.count(moment) for moment in set(moments) - {None}}
        reached = {moment: count for moment, count in counts.items() if count < horizon}
        return _counted(moments, reached, NEVER)

    def _count_costs(self, has_misfits: bool) -> None:
        tasks, listed_costs, fees = self.instance.tasks, self.families.costs, distinct_values(self.instance.tasks.costs)
        terms = {term: fraction(weight) for term, weight in self.instance.objective.items()}
        weights, setup_rate = {fraction(weight) for weight in set(tasks.weight)}, 0 if listed_costs else terms["setup"]
        rates = [terms[term] * weight for term in ("tardiness", "flow_time") for weight in weights]
        rates += [terms["earliness"] * fraction(weight) for weight in set(self._early_weights)]
        lumps: list[Any] = [*fees, *{cost or 0 for cost in tasks.reject_cost}]
        lumps += [terms["late_tasks"] * weight for weight in weights]
        lumps += [terms["setup"] * fraction(cost) for cost in (listed_costs.amounts if listed_costs else ())]
        scale = self.time.scale * Unit.fitting([*rates, terms["makespan"], setup_rate]).scale
        self.cost = cost = Unit(lcm(scale, Unit.fitting(lumps).scale))
        rate = Unit(cost.scale // self.time.scale)
        due_weights = [0 if due is None else weight for due, weight in zip(tasks.due, tasks.weight, strict=True)]
        steepest = _total(due_weights) * terms["tardiness"] + _total(tasks.weight) * terms["flow_time"]
        steepest += _total(self._early_weights) * terms["earliness"]
        self.most_cost = self._span * rate.count(steepest + terms["makespan"] + setup_rate)
        self.most_cost += 3 * len(tasks) * cost.count(max(lumps, default=0))
        self.has_rules_to_break = (
            any(None in table.values for table in [*self.families.times, listed_costs] if table)
            or is_used(tasks.deadline)
            or bool(any(tasks.fixed) or tasks.has_windows or has_misfits or self.latest < NEVER)
        )
        if max(self.most_cost, self.has_rules_to_break * len(tasks) * self._span) > MOST:
            refuse_overflow(self.instance, "costs", cost.scale > 1)
        self.tardiness_rate = _weighted(rate, terms["tardiness"], due_weights)
        self.late_fee = _weighted(cost, terms["late_tasks"], due_weights)
        self.earliness_rate = _weighted(rate, terms["earliness"], self._early_weights)
        self.flow_rate = _weighted(rate, terms["flow_time"], tasks.weight)
        self.makespan_rate = rate.count(terms["makespan"])
        self.setup_rate = 1 if listed_costs else rate.count(setup_rate)  # times a setup's entry among the costs
        form = SparseSetups if self.families.is_sparse else SquareSetups
        self.setups: SparseSetups | SquareSetups = form(self.families, self.time, cost, terms["setup"])
        self.has_line_fees = any(fees)


def distinct_values(tables: ByLine) -> set[Any]:
    return set(values_in(tables))


def _counted(values: Sequence[Any], counts: Mapping[Any, int], otherwise: int) -> Longs:
    if not counts:
        return np.full(len(values), otherwise, np.int64)
    return np.fromiter(map(counts.get, values, repeat(otherwise)), np.int64, len(values))


def _total(amounts: Iterable[float]) -> int | Fraction:
    return sum(fraction(amount) * count for amount, count in Counter(amounts).items())


def _weighted(unit: Unit, rate: int | Fraction, weights: Sequence[float]) -> Longs:
    return _counted(weights, {each: unit.count(rate * fraction(each)) for each in set(weights)} if rate else {}, 0)
