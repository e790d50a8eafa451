"""The least that each task can cost in any schedule, and the lower bound that follows."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from swo.domains.scheduling.prepare.plants.arrays import CLOSED, PlantArrays
from swo.domains.scheduling.prepare.units import NEVER, Longs
from swo.domains.scheduling.search.lines.plant import Plant


class LeastCosts(NamedTuple):
    setup: Longs  # by task: after its best predecessor
    entry: Longs  # by task: what one of each family pays more, for coming after another family
    fee: Longs  # by task: on its cheapest line
    task: Longs  # by task: all of it, if it is spared that setup, or its rejection if that is cheaper
    makespan: int  # as a cost
    total: int


def least_costs(arrays: PlantArrays, plant: Plant) -> LeastCosts:
    line_count = arrays.line_count
    setup, entry, first_setup = (arrays.setup_rate * least for least in _least_setups(arrays, arrays.setups.costs))
    fee, rejection = np.zeros_like(setup), np.full_like(setup, NEVER)
    if arrays.fee is not None:
        is_open = arrays.duration[:, :line_count] != CLOSED
        fee = arrays.fee[:, :line_count].min(axis=1, where=is_open, initial=NEVER)
        rejection = np.where(arrays.optional, arrays.fee[:, -1], NEVER)
    running = plant.least_timing_costs() + fee
    following, leading = np.minimum(rejection, running + setup), np.minimum(rejection, running + first_setup)
    makespan = arrays.makespan_rate and arrays.makespan_rate * _least_makespan(arrays, plant)
    total = _total(following + entry, leading, line_count) + makespan
    return LeastCosts(setup, entry, np.where(fee < NEVER, fee, 0), np.minimum(following, leading), makespan, total)


def _least_setups(arrays: PlantArrays, values: Sequence[Longs]) -> tuple[Longs, Longs, Longs]:
    """By task: the least value after another task, the surcharge for entering its family, and the least at a head."""
    setups, families = arrays.setups, arrays.families
    most = max(0, *(table.max() for table in values))
    at_head = np.full(families.count, most)
    for head in set(zip(families.table_of_line.tolist(), families.initial.tolist(), strict=True)):
        at_head = np.minimum(at_head, setups.row(values, *head))
    least, entry = np.minimum(most, setups.least_into(values, families.members)), np.zeros(arrays.shape[0], np.int64)
    if families.members.max() > 1:
        required = np.flatnonzero(~arrays.optional)
        kinds, firsts = np.unique(families.of_task[required], return_index=True)
        entry[required[firsts]] = (np.minimum(most, setups.least_into(values, np.sign(families.members))) - least)[
            kinds
        ]
    return least[families.of_task], entry, at_head[families.of_task]


def _total(following: Longs, leading: Longs, line_count: int) -> int:
    """One task a line has no predecessor."""
    spared = np.sort(np.maximum(0, following - leading))[::-1][:line_count]
    return int(following.sum() - spared.sum())


def _least_makespan(arrays: PlantArrays, plant: Plant) -> int:
    """The latest of the soonest ends, or all the work spread evenly over the lines that are free first."""
    required, line_count = ~arrays.optional, arrays.line_count
    if not required.any():
        return 0
    shortest = plant.shortest_durations()[required]
    setup, entry, first_setup = (least[required] for least in _least_setups(arrays, arrays.setups.times))
    work = _total(shortest + setup + entry, shortest + first_setup, line_count)
    begins = arrays.release[required].min() if not any(map(np.any, arrays.setups.times)) else 0
    free = np.maximum(np.sort(arrays.available), begins).astype(object).cumsum()
    level = min(-(-(work + waited) // used) for used, waited in enumerate(free, start=1))
    return int(max(level, plant.soonest_ends()[required].max()))
