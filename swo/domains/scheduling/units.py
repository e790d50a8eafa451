"""The steps in which a plant's times and costs are whole numbers, and the refusal of what would overflow."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import floor, lcm
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from swo.domains.scheduling.model import SchedulingProblem
from swo.errors import InputError, show

Longs = NDArray[np.int64]

# Leaves room to add a few times or costs together inside 64 bits.
MOST = 2**60
# Times with decimals go out as floats, which are exact to 15 digits.
MOST_DECIMAL = 10**15


@dataclass(frozen=True)
class Unit:
    """Counts amounts in steps of 1 / scale."""

    scale: int

    @classmethod
    def fitting(cls, amounts: Iterable[float | Fraction]) -> "Unit":
        return cls(lcm(*(fraction(amount).denominator for amount in set(amounts))))

    def count(self, amount: float | Fraction) -> int:
        return amount * self.scale if type(amount) is int else floor(fraction(amount) * self.scale)

    def counts(self, amounts: list[Any]) -> Longs:
        if self.scale == 1:
            return np.array(amounts, np.int64)
        counted = {amount: self.count(amount) for amount in set(amounts)}
        return np.fromiter(map(counted.__getitem__, amounts), np.int64, len(amounts))

    def amount(self, count: int) -> float:
        return count // self.scale if count % self.scale == 0 else count / self.scale


def fraction(amount: float | Fraction) -> int | Fraction:
    return Fraction(str(amount)) if isinstance(amount, float) else amount


def refuse_overflow(problem: SchedulingProblem, what: str, has_decimals: bool) -> NoReturn:
    place, value = max(_amounts(problem), key=lambda amount: abs(amount[1] or 0))
    raise InputError(
        f"{place} is {show(value)}, too large: {what} could overflow 64-bit integers. "
        f"Use a coarser unit{' or fewer decimals' * has_decimals}"
    )


def _amounts(problem: SchedulingProblem) -> Iterator[tuple[str, float | None]]:
    yield from ((f"objective: {term}", weight) for term, weight in problem.objective.items())
    for task in problem.tasks:
        fields = {
            "release": task.release,
            "due": min(task.due or 0, 0),
            "deadline": min(task.deadline or 0, 0),
            "weight": task.weight,
            "duration": max(problem.durations_of(task).values()),
            "reject_cost": task.reject_cost,
            "costs": max((task.costs or {}).values(), default=0),
            "fixed start": (task.fixed or {}).get("start"),
        }
        yield from ((f"task {show(task.name)}: {field}", value) for field, value in fields.items())
    tables = [("the setup", problem.setups), ("the setup cost", problem.setup_costs)]
    for line in problem.lines:
        yield f"line {show(line.name)}: available", line.available
        yield from ((f"line {show(line.name)}: the end of a break", end) for _, end in line.breaks)
        tables.append((f"line {show(line.name)}: the setup", line.setups))
    for what, table in tables:
        for before, row in (table or {}).items():
            yield from ((f"{what} from {before!r} to {after!r}", value) for after, value in row.items())
