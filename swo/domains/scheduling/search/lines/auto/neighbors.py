"""Which families go well next to each other, so that the local search can aim its moves."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from swo.domains.scheduling.prepare.plants.arrays import PlantArrays
from swo.domains.scheduling.prepare.setup_arrays import FORBIDDEN
from swo.domains.scheduling.prepare.units import Longs

_MOST_NEIGHBORS = 12


class Neighbors(NamedTuple):
    before: Longs  # for each family, those with the least setup before it
    after: Longs
    first_member: Longs  # by family
    members: Longs  # the tasks, family by family, and by the middle of their windows


def find_neighbors(arrays: PlantArrays) -> Neighbors:
    families = arrays.families
    used = np.flatnonzero(families.members)
    if families.is_sparse:  # Nearly every pair is free, so any will do.
        places = np.searchsorted(used, np.arange(families.count))[:, None] + np.arange(min(_MOST_NEIGHBORS, len(used)))
        before = after = used[places % max(1, len(used))]
    else:
        distance = _distances(arrays)
        before, after = (_nearest(table[:, used], used) for table in (distance.T, distance))
    by_window = np.lexsort((arrays.release + np.minimum(arrays.due, arrays.horizon), families.of_task))
    return Neighbors(before, after, np.append(0, np.cumsum(families.members)), by_window)


def _distances(arrays: PlantArrays) -> np.ndarray:
    times, costs = arrays.setups.times, arrays.setups.costs
    distance: np.ndarray = reduce(
        np.minimum, (np.where(each == FORBIDDEN, 2**60, each).astype(np.float32) for each in times)
    )
    if costs is not times:
        distance += costs[0] * np.float32(max(1, *(each.max() for each in times)) / max(1, costs[0].max()))
    distance[np.diag_indices_from(distance)] = np.where(arrays.families.members > 1, distance.diagonal(), np.inf)
    return distance


def _nearest(distance: np.ndarray, families: Longs) -> Longs:
    """Ties fall to the lower number: NumPy's partition would settle them differently on each processor."""
    keys = np.ascontiguousarray(distance).view(np.int32).astype(np.int64) << 32 | families
    count = min(_MOST_NEIGHBORS, len(families))
    return np.sort(np.partition(keys, count - 1)[:, :count]) & 0xFFFFFFFF if count else keys
