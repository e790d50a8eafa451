"""The steps in which a problem's times and costs are whole numbers, and the way from those back."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import timedelta
from fractions import Fraction
from itertools import repeat
from math import floor, lcm
from operator import add, methodcaller
from typing import Any

import numpy as np
from numpy.typing import NDArray

from swo.domains.scheduling.model.clock import Clock, too_late

Longs = NDArray[np.int64]

# Leaves room to add a few times or costs together inside 64 bits.
MOST = 2**60
NEVER = 2**61
# Times with decimals go out as floats, which are exact to 15 digits.
MOST_DECIMAL = 10**15
MICROSECONDS = 60_000_000  # in a minute


@dataclass(frozen=True)
class Unit:
    """Counts amounts in steps of 1 / scale."""

    scale: int

    @classmethod
    def fitting(cls, amounts: Iterable[float | Fraction]) -> "Unit":
        return cls(lcm(*(fraction(amount).denominator for amount in set(amounts) if type(amount) is not int)))

    def count(self, amount: float | Fraction) -> int:
        return amount * self.scale if type(amount) is int else floor(fraction(amount) * self.scale)

    def counts(self, amounts: Sequence[Any]) -> Longs:
        if self.scale == 1:
            return np.array(amounts, np.int64)
        counted = {amount: self.count(amount) for amount in set(amounts)}
        return np.fromiter(map(counted.__getitem__, amounts), np.int64, len(amounts))

    def amount(self, count: int) -> float:
        return count // self.scale if count % self.scale == 0 else count / self.scale

    def text(self, count: Any, clock: Clock) -> str:
        return clock.text(Fraction(int(count), self.scale))

    def moments(self, counts: Longs, clock: Clock) -> list[Any]:
        """In the form that the problem's times have."""
        if clock.origin is None:
            return list(counts.tolist() if self.scale == 1 else map(self.amount, counts.tolist()))
        distinct, places = np.unique(counts, return_inverse=True)
        step = MICROSECONDS // self.scale
        if int(distinct.max(initial=0)) * step > MOST:
            raise too_late()
        spans: list[timedelta] = (distinct * step).astype("m8[us]").tolist()
        moments = map(add, repeat(clock.origin), spans)
        try:
            found = list(map(methodcaller("astimezone", clock.zone), moments) if clock.zone else moments)
        except OverflowError:
            raise too_late() from None
        return list(map(found.__getitem__, places.tolist()))


def fraction(amount: float | Fraction) -> int | Fraction:
    return Fraction(str(amount)) if isinstance(amount, float) else amount
