"""The forms that a plant may have, which let quicker searches take it on."""

from typing import Any

import numpy as np

from swo.domains.scheduling.prepare.plants.arrays import PlantArrays

_MOST_TASKS_AROUND_ONE_DATE = 10_000  # That search begins with every pair.


def has_one_due_date(arrays: PlantArrays) -> bool:
    """Whether tasks on one line cost only by their distance from it, and nothing else sets them apart."""
    others: tuple[Any, ...] = (
        arrays.flow_rate,
        arrays.late_fee,
        arrays.makespan_rate,
        arrays.has_rules_to_break,
        *arrays.breaks,
    )
    differences: tuple[Any, ...] = (
        np.ptp(arrays.due),
        np.ptp(arrays.release),
        *arrays.setups.times,
        *arrays.setups.costs,
    )
    is_small = arrays.shape[0] <= _MOST_TASKS_AROUND_ONE_DATE and arrays.shape[1] == 1
    return is_small and not any(np.any(each) for each in (*others, *differences))
