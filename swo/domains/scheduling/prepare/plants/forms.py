"""The forms that a plant may have, which let quicker searches take it on."""

from typing import Any

import numpy as np

from swo.domains.scheduling.prepare.plants.arrays import PlantArrays
from swo.domains.scheduling.prepare.units import NEVER

_LEAST_CONFINED_SHARE = 0.25
_MOST_STRETCHES = 40_000_000  # of work between breaks, times the tasks: listing their chances looks at each
_MOST_TASKS_AROUND_ONE_DATE = 10_000  # That search begins with every pair.


def is_crowded(arrays: PlantArrays) -> bool:
    """Whether many tasks have windows or deadlines, and so may have to make way for each other."""
    is_confined = (arrays.deadline < NEVER) | np.array(
        [each is not None for each in arrays.instance.tasks.windows], bool
    )
    stretches = len(is_confined) * sum(10 + len(breaks) for breaks in arrays.breaks)
    return bool(is_confined.sum() > _LEAST_CONFINED_SHARE * len(is_confined)) and stretches <= _MOST_STRETCHES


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
