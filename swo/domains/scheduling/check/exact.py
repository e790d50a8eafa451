"""The checker's arithmetic. Every number is a whole count of ticks, so that no sum is ever rounded."""

from collections.abc import Collection
from fractions import Fraction
from math import inf
from typing import Any

import numpy as np
from numpy.typing import NDArray

from swo import validate

# In one unit. A tick of a minute is a microsecond, and a number of six decimals is a whole count too.
TICKS = 60_000_000

# Of 64-bit integers where those leave room for sums, and otherwise of Python's.
Ticks = NDArray[Any]


def exact(number: Any) -> int:
    if type(number) is int:
        return number * TICKS
    if isinstance(number, Fraction):
        return round(number * TICKS)
    return round(Fraction(str(validate.number("a time", number, -inf))) * 10**6) * (TICKS // 10**6)


def plain(count: int, factors: int = 1) -> float:
    """As users see it. A product of several `factors` counts ticks of each."""
    whole, rest = divmod(count, TICKS**factors)
    number: float = count / TICKS**factors if rest else whole
    return number


def column_of(counts: Collection[int]) -> Ticks:
    fits = min(counts, default=0) > -(2**60) and max(counts, default=0) < 2**60
    return np.fromiter(counts, np.int64 if fits else object, len(counts))
