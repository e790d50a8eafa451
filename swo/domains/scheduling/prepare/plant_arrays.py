"""A scheduling problem as arrays of exact integers, and a schedule back from such arrays."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from functools import cache, partial
from itertools import chain
from math import lcm
from typing import Any, NamedTuple

import numpy as np

from swo.domains.scheduling.model.plant import SchedulingProblem
from swo.domains.scheduling.model.schedule import Schedule, ScheduledTask
from swo.domains.scheduling.prepare.overflow import amounts_of
from swo.domains.scheduling.prepare.setup_arrays import FORBIDDEN, FlatSetups
from swo.domains.scheduling.prepare.units import MOST, MOST_DECIMAL, Longs, Unit, fraction, refuse_overflow
from swo.errors import InputError

CLOSED = -1  # the duration on a line that cannot run the task
NEVER = 2**61
MOST_PAIRS = 20_000_000


class _ByLine(NamedTuple):
    cells: tuple[Longs, Longs]  # task, line
    values: list[float]


class FlatPlant:
    """Tasks and lines are numbered as the problem lists them.

    If any task may be rejected, one more line follows the plant's: the bin. A task takes no time there, and
    its fee is its reject_cost. A fixed start becomes an earliest start and a deadline.
    """

    def __init__(self, problem: SchedulingProblem) -> None:
        self.problem = problem
        tasks, lines = problem.tasks, problem.lines
        if len(tasks) * len(lines) > MOST_PAIRS:
            raise InputError(f"{len(tasks):,} tasks times {len(lines):,} lines is over the limit of {MOST_PAIRS:,}")
        self.line_numbers = {line.name: number for number, line in enumerate(lines)}
        self.optional = np.array([task.reject_cost is not None for task in tasks], bool)
        self.shape = len(tasks), len(lines) + bool(self.optional.any())
        setups, durations, fees = FlatSetups(problem), self._by_line("durations"), self._by_line("costs")
        self._choose_time_unit(setups, durations.values)
        self._choose_cost_unit(setups, fees.values)
        self._flatten_tasks(setups)
        self._flatten_lines(setups)
        self._flatten_options(durations, fees)

    def schedule(self, rows: Longs) -> Schedule:
        """`rows` hold task, line, start and end."""
        tasks, lines = self.problem.tasks, self.problem.lines
        clock = self.problem._clock
        amount: Any = int if self.time.scale == 1 and not clock else partial(self.time.moment, clock=clock)
        rejected = rows[:, 1] == len(lines)
        return Schedule(
            tuple(
                ScheduledTask(tasks[task].name, lines[line].name, amount(start), amount(end))
                for task, line, start, end in rows[~rejected].tolist()
            ),
            tuple(tasks[task].name for task in sorted(rows[rejected, 0].tolist())),
        )

    def moment_text(self, count: Any) -> str:
        clock = self.problem._clock
        return clock.text(Fraction(int(count), self.time.scale)) if clock else str(self.time.amount(int(count)))

    def next_twins(self) -> list[int]:
        """For each line, the next in the circle of those that are interchangeable with it."""
        next_twin = list(range(self.shape[1]))
        first_alike: dict[object, int] = {}
        for number, line in enumerate(self.problem.lines):
            columns = [table[:, number].tobytes() for table in (self.duration, self.fee) if table is not None]
            traits = *columns, self.table_of_line[number], self.initial_family[number], line.available, line.breaks
            first = first_alike.setdefault(traits, number)
            next_twin[first], next_twin[number] = next_twin[number], next_twin[first]
        return next_twin

    def _by_line(self, field: str) -> _ByLine:
        tables = [getattr(task, field) or {} for task in self.problem.tasks]
        owners = np.repeat(np.arange(len(tables)), np.array([len(table) for table in tables], np.intp))
        numbered = cache(lambda names: np.array([self.line_numbers[name] for name in names], np.int64))
        lines = np.concatenate([numbered(()), *map(numbered, map(tuple, filter(None, tables)))])
        return _ByLine((owners, lines), list(chain.from_iterable(table.values() for table in tables)))

    def _choose_time_unit(self, setups: FlatSetups, durations: list[float]) -> None:
        tasks, lines = self.problem.tasks, self.problem.lines
        longest = [max(task.durations.values()) if task.durations else task.duration or 0 for task in tasks]
        changes = [time for table in setups.times for time in table.amounts]
        limits = [limit for task in tasks for limit in (task.due, task.deadline) if limit]
        waits = [task.release for task in tasks] + [task.fixed.get("start", 0) for task in tasks if task.fixed]
        waits += [time for line in lines for time in chain([line.available], *line.breaks)]
        self.time = time = Unit.fitting(chain(durations, longest, changes, limits, waits))
        # No task ends later than this, in any order.
        self.horizon = time.count(max(waits, default=0)) + sum(map(time.count, longest))
        self.horizon += len(tasks) * time.count(max(changes, default=0))
        self._span = self.horizon - time.count(min([0, *limits])) + 1
        if self._span > (MOST if time.scale == 1 else MOST_DECIMAL):
            refuse_overflow(amounts_of(self.problem), "times", time.scale > 1)

    def _choose_cost_unit(self, setups: FlatSetups, fees: list[float]) -> None:
        tasks = self.problem.tasks
        self._terms = terms = {term: fraction(weight) for term, weight in self.problem.objective.items()}
        weights = {fraction(weight) for weight in {task.weight for task in tasks}}
        rates = [terms[term] * weight for term in ("tardiness", "flow_time") for weight in weights]
        self._rate = Unit.fitting([*rates, terms["makespan"], 0 if setups.costs else terms["setup"]])
        lumps: list[Any] = [*set(fees), *{task.reject_cost or 0 for task in tasks}]
        lumps += [terms["late_tasks"] * weight for weight in weights]
        lumps += [terms["setup"] * fraction(cost) for cost in (setups.costs.amounts if setups.costs else ())]
        self.cost = Unit(lcm(self.time.scale * self._rate.scale, Unit.fitting(lumps).scale))
        self._rate = Unit(self.cost.scale // self.time.scale)

        rate = _total(task.weight for task in tasks if task.due is not None) * terms["tardiness"]
        rate += terms["flow_time"] and _total(task.weight for task in tasks) * terms["flow_time"]
        rate += terms["makespan"] + (0 if setups.costs else terms["setup"])
        self.most_cost = self._span * self._rate.count(rate) + 3 * len(tasks) * self.cost.count(max(lumps, default=0))
        can_break_rules = any(task.deadline is not None or task.fixed for task in tasks)
        can_break_rules |= any(None in table.values for table in [*setups.times, setups.costs] if table)
        self.has_rules_to_break = can_break_rules
        if max(self.most_cost, can_break_rules * len(tasks) * self._span) > MOST:
            refuse_overflow(amounts_of(self.problem), "costs", self.cost.scale > 1)

    def _flatten_tasks(self, setups: FlatSetups) -> None:
        tasks, time = self.problem.tasks, self.time
        self.family = np.array([setups.number(task.family) for task in tasks], np.int64)
        self.release = time.counts([task.release for task in tasks])
        self.due, self.deadline = self._limits("due"), self._limits("deadline")
        starts = [(task.fixed or {}).get("start") for task in tasks]
        self.fixed_start = np.array([-1 if start is None else time.count(start) for start in starts], np.int64)
        self.resumable = np.array([task.resumable for task in tasks], bool)
        due_weights = [0 if task.due is None else task.weight for task in tasks]
        self.tardiness_rate = _weighted(self._rate, self._terms["tardiness"], due_weights)
        self.late_fee = _weighted(self.cost, self._terms["late_tasks"], due_weights)
        self.flow_rate = _weighted(self._rate, self._terms["flow_time"], [task.weight for task in tasks])
        self.makespan_rate = self._rate.count(self._terms["makespan"])

    def _limits(self, field: str) -> Longs:
        counts = [NEVER if (at := getattr(task, field)) is None else self.time.count(at) for task in self.problem.tasks]
        return np.array([NEVER if count >= self.horizon else count for count in counts], np.int64)

    def _flatten_lines(self, setups: FlatSetups) -> None:
        lines, time = self.problem.lines, self.time
        self.available = time.counts([line.available for line in lines])
        self.initial_family = np.array([setups.number(line.initial_family) for line in lines], np.int64)
        self.first_break = np.cumsum([0, *(len(line.breaks) for line in lines)], dtype=np.int64)
        self.breaks = time.counts([moment for line in lines for moment in chain(*line.breaks)])
        self.table_of_line = np.array(setups.table_of_line, np.int64)
        self.setup_times = np.stack([table.counted(time, setups.size) for table in setups.times])
        # A setup costs setup_rate times its entry in setup_costs or, without those, times its length.
        self.setup_costs: Longs | None = None
        self.setup_rate = 1 if setups.costs else self._rate.count(self._terms["setup"])
        if setups.costs:
            self.setup_costs = setups.costs.counted(self.cost, setups.size, self._terms["setup"])
            self.setup_times[:, self.setup_costs == FORBIDDEN] = FORBIDDEN

    def _flatten_options(self, durations: _ByLine, fees: _ByLine) -> None:
        tasks, line_count = self.problem.tasks, len(self.problem.lines)
        self.duration = np.full(self.shape, CLOSED, np.int64)
        self.duration[durations.cells] = self.time.counts(durations.values)
        self.misfits = []  # tasks that have to run, but are fixed to a line that cannot run them
        for number, task in enumerate(tasks):
            if task.duration is not None:
                self.duration[number, :line_count] = self.time.count(task.duration)
            if task.fixed:
                line = self.line_numbers[task.fixed["line"]]
                if self.duration[number, line] == CLOSED and not self.optional[number]:
                    self.misfits.append(number)
                else:
                    self.duration[number, np.arange(self.shape[1]) != line] = CLOSED
        self.has_line_fees = any(fees.values)
        self.fee: Longs | None = None
        if self.has_line_fees or self.optional.any():
            self.fee = np.zeros(self.shape, np.int64)
            self.fee[fees.cells] = self.cost.counts(fees.values)
            self.fee[:, line_count:] = self.cost.counts([task.reject_cost or 0 for task in tasks])[:, None]
            self.duration[self.optional, line_count:] = 0


def _total(amounts: Iterable[float]) -> int | Fraction:
    return sum(fraction(amount) * count for amount, count in Counter(amounts).items())


def _weighted(unit: Unit, rate: int | Fraction, weights: list[float]) -> Longs:
    counted = {weight: unit.count(rate * fraction(weight)) for weight in set(weights)}
    return np.array([counted[weight] for weight in weights], np.int64)
