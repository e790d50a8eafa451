"""The steps in which a problem's times and costs are whole numbers, and the refusal of what would overflow."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import floor, lcm
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from swo.domains.scheduling.model.clock import Clock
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

    def moment(self, count: int, clock: Clock | None) -> Any:
        """In the form that the problem's times have."""
        return clock.moment(Fraction(count, self.scale)) if clock else self.amount(count)


def fraction(amount: float | Fraction) -> int | Fraction:
    return Fraction(str(amount)) if isinstance(amount, float) else amount


def refuse_overflow(amounts: Iterable[tuple[str, Any]], what: str, has_decimals: bool) -> NoReturn:
    """Names the largest of the amounts, each of which comes with its place."""
    place, value = max(amounts, key=lambda amount: abs(amount[1] or 0))
    raise InputError(
        f"{place} is {show(value)}, too large: {what} could overflow 64-bit integers. "
        f"Use a coarser unit{' or fewer decimals' * has_decimals}"
    )
