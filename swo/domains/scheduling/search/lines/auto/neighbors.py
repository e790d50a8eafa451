"""Which families go well next to each other, so that the local search can aim its moves."""

from typing import NamedTuple

import numpy as np

from swo.domains.scheduling.prepare.plant_arrays import FlatPlant
from swo.domains.scheduling.prepare.setup_arrays import FORBIDDEN
from swo.domains.scheduling.prepare.units import Longs

_MOST_KIN = 12


class Kin(NamedTuple):
    before: Longs  # for each family, those with the least setup before it
    after: Longs
    first_member: Longs  # by family
    members: Longs  # the tasks, family by family, and by the middle of their windows


def find_kin(flat: FlatPlant) -> Kin:
    times = flat.setup_times.min(axis=0, where=flat.setup_times != FORBIDDEN, initial=2**60)
    distance = times.astype(np.float32)
    if flat.setup_costs is not None:
        distance += flat.setup_costs * np.float32(max(1, flat.setup_times.max()) / max(1, flat.setup_costs.max()))
    counts = np.bincount(flat.family, minlength=len(distance))
    distance[np.diag_indices_from(distance)] = np.where(counts > 1, distance.diagonal(), np.inf)
    used = np.flatnonzero(counts)
    before, after = (_nearest(table[:, used], used) for table in (distance.T, distance))
    return Kin(
        before,
        after,
        np.append(0, np.cumsum(counts)),
        np.lexsort((flat.release + np.minimum(flat.due, flat.horizon), flat.family)),
    )


def _nearest(distance: np.ndarray, families: Longs) -> Longs:
    """Ties fall to the lower number: NumPy's partition would settle them differently on each processor."""
    keys = np.ascontiguousarray(distance).view(np.int32).astype(np.int64) << 32 | families
    count = min(_MOST_KIN, len(families))
    return np.sort(np.partition(keys, count - 1)[:, :count]) & 0xFFFFFFFF if count else keys
