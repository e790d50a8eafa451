"""A scheduling problem as arrays of exact integers, and a schedule back from such arrays."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import floor, lcm

import numpy as np
from numpy.typing import NDArray

from swo.domains.scheduling.model import SchedulingProblem
from swo.domains.scheduling.solution import Schedule, ScheduledTask
from swo.errors import InputError, show

Longs = NDArray[np.int64]

FORBIDDEN = -1
MOST_FAMILIES = 5000
# Leaves room to add a few times or costs together inside 64 bits.
_MOST = 2**60
# Times with decimals go out as floats, which are exact to 15 digits.
_MOST_DECIMAL = 10**15


@dataclass(frozen=True)
class Unit:
    """Counts amounts in steps of 1 / scale."""

    scale: int

    @classmethod
    def fitting(cls, amounts: Iterable[float | Fraction]) -> "Unit":
        return cls(lcm(*(_fraction(amount).denominator for amount in set(amounts))))

    def count(self, amount: float | Fraction) -> int:
        return floor(_fraction(amount) * self.scale)

    def amount(self, count: int) -> float:
        return count // self.scale if count % self.scale == 0 else count / self.scale


def _fraction(amount: float | Fraction) -> int | Fraction:
    return Fraction(str(amount)) if isinstance(amount, float) else amount


class FlatPlant:
    """Tasks and lines are numbered as the problem lists them. An option is a task on one of its lines.

    Family 0 has no setup to or from anything. It stands for a line's start and end, and for every family
    that the setups do not mention.
    """

    def __init__(self, problem: SchedulingProblem) -> None:
        self.problem = problem
        tasks = problem.tasks
        line_numbers = {line: number for number, line in enumerate(problem.lines)}
        options = [problem.durations_of(task) for task in tasks]
        durations = [time for option in options for time in option.values()]
        families = _number_families(problem)
        setups = [
            (families[before], families[after], time)
            for before, row in problem.setups.items()
            for after, time in row.items()
            if time != 0 and before in families and after in families
        ]
        setup_times = [time or 0 for _, _, time in setups]
        releases, dues = [task.release for task in tasks], [task.due or 0 for task in tasks]
        self.time = time = Unit.fitting([*durations, *setup_times, *releases, *dues])

        lateness = _fraction(problem.objective["tardiness"])
        weights = [0 if task.due is None else lateness * _fraction(task.weight) for task in tasks]
        rate = Unit.fitting([*weights, problem.objective["setup"]])
        self.cost = Unit(time.scale * rate.scale)
        self.setup_weight = rate.count(problem.objective["setup"])

        longest = [time.count(max(option.values())) for option in options]
        horizon = time.count(max(releases, default=0)) + sum(longest)
        horizon += len(tasks) * time.count(max(setup_times, default=0))
        self._refuse_overflow(horizon - time.count(min([0, *dues])), rate.count(sum(weights)))

        self.family = _longs(families.get(str(task.family), 0) for task in tasks)
        self.release = _longs(map(time.count, releases))
        self.due = _longs(min(time.count(due), horizon) for due in dues)
        self.weight = _longs(map(rate.count, weights))
        self.first_option = np.cumsum([0, *map(len, options)], dtype=np.int64)
        self.option_line = _longs(line_numbers[line] for option in options for line in option)
        self.option_duration = _longs(durations if time.scale == 1 else map(time.count, durations))
        self.setup = np.zeros((len(families) + 1,) * 2, np.int64)
        for before, after, setup in setups:
            self.setup[before, after] = FORBIDDEN if setup is None else time.count(setup)

    def schedule(self, rows: Longs) -> Schedule:
        """`rows` hold task, line, start and end."""
        tasks, lines, amount = self.problem.tasks, self.problem.lines, self.time.amount
        return Schedule(
            tuple(
                ScheduledTask(tasks[task].name, lines[line], amount(start), amount(end))
                for task, line, start, end in rows.tolist()
            )
        )

    def _refuse_overflow(self, span: int, total_weight: int) -> None:
        span_fits = span <= (_MOST if self.time.scale == 1 else _MOST_DECIMAL)
        if span_fits and max(span, 1) * (total_weight + self.setup_weight) <= _MOST:
            return
        problem = self.problem
        amounts = [(f"objective: {term}", weight) for term, weight in problem.objective.items()]
        for task in problem.tasks:
            fields = {"release": task.release, "due": min(task.due or 0, 0), "weight": task.weight}
            fields["duration"] = max(problem.durations_of(task).values())
            amounts += [(f"task {show(task.name)}: {field}", value) for field, value in fields.items()]
        for before, row in problem.setups.items():
            amounts += [(f"the setup from {before!r} to {after!r}", time or 0) for after, time in row.items()]
        place, value = max(amounts, key=lambda amount: abs(amount[1]))
        raise InputError(
            f"{place} is {show(value)}, too large: {'costs' if span_fits else 'times'} could overflow 64-bit "
            f"integers. Use a coarser unit{' or fewer decimals' if self.cost.scale > 1 else ''}"
        )


def _longs(counts: Iterable[float]) -> Longs:
    return np.fromiter(counts, np.int64)


def _number_families(problem: SchedulingProblem) -> dict[str, int]:
    mentioned = set(problem.setups).union(*problem.setups.values())
    families = dict.fromkeys(str(task.family) for task in problem.tasks if task.family in mentioned)
    if len(families) > MOST_FAMILIES:
        raise InputError(f"{len(families):,} families have setups; the limit is {MOST_FAMILIES:,}")
    return {family: number for number, family in enumerate(families, start=1)}
