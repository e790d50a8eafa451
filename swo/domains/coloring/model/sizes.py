"""The room in a class, and how much of it each vertex takes."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from swo import validate

MOST_SIZE = 10**11  # The most vertices of this size still sum to less than 2^63.


class Capacity(NamedTuple):
    most: int
    sizes: NDArray[np.int64]


def capacity_of(most: Any, usual: NDArray[Any], given: Iterable[tuple[int, str, Any]]) -> Capacity:
    """`given` has the number, the place and the size of each vertex that is not to have its `usual` one."""
    most, sizes = validate.whole("capacity", most, 1, 2**62), dict[int, int]()
    for number, place, size in given:
        if sizes.setdefault(number, validate.whole(place, size, 0, MOST_SIZE)) != size:
            validate.refuse(place, size, f"{sizes[number]}, as under its other name")
    capacity = Capacity(most, usual.astype(np.int64))
    capacity.sizes[list(sizes)] = list(sizes.values())
    return capacity
