"""The least that each task can cost in any schedule, and the lower bound that follows."""

from typing import NamedTuple

import numpy as np

from swo.domains.scheduling.prepare.plant_arrays import CLOSED, NEVER, FlatPlant
from swo.domains.scheduling.prepare.setup_arrays import FORBIDDEN
from swo.domains.scheduling.prepare.units import Longs
from swo.domains.scheduling.search.lines.plant import Plant


class LeastCosts(NamedTuple):
    setup: Longs  # by task: after its best predecessor
    fee: Longs  # by task: on its cheapest line
    task: Longs  # by task: all of it, if it is spared that setup, or its rejection if that is cheaper
    makespan: int  # as a cost
    total: int


def least_costs(flat: FlatPlant, plant: Plant) -> LeastCosts:
    line_count = len(flat.problem.lines)
    is_open = flat.duration[:, :line_count] != CLOSED
    costs = flat.setup_times if flat.setup_costs is None else flat.setup_costs
    setup, first_setup = (flat.setup_rate * least for least in _least_setups(flat, costs))
    fee, rejection = np.zeros_like(setup), np.full_like(setup, NEVER)
    if flat.fee is not None:
        fee = flat.fee[:, :line_count].min(axis=1, where=is_open, initial=NEVER)
        rejection = np.where(flat.optional, flat.fee[:, -1], NEVER)
    running = plant.least_timing_costs() + fee
    following, leading = np.minimum(rejection, running + setup), np.minimum(rejection, running + first_setup)
    makespan = flat.makespan_rate and flat.makespan_rate * _least_makespan(flat, plant)
    total = _total(following, leading, line_count) + makespan
    return LeastCosts(setup, np.where(fee < NEVER, fee, 0), np.minimum(following, leading), makespan, total)


def can_precede(flat: FlatPlant) -> np.ndarray:
    """By table and pair of families: whether some task of the one may directly precede another of the other."""
    members = np.bincount(flat.family, minlength=flat.setup_times.shape[1])
    exists = (members[:, None] - np.eye(len(members), dtype=np.int8)) > 0
    allowed: np.ndarray = (flat.setup_times != FORBIDDEN) & exists
    return allowed


def _least_setups(flat: FlatPlant, table: Longs) -> tuple[Longs, Longs]:
    """By task: the least entry after another task, and at the head of a line."""
    values, most = np.broadcast_to(table, flat.setup_times.shape), max(0, table.max())
    after_task = values.min(axis=(0, 1), where=can_precede(flat), initial=most)
    heads = flat.table_of_line, flat.initial_family
    at_head = values[heads].min(axis=0, where=flat.setup_times[heads] != FORBIDDEN, initial=most)
    return after_task[flat.family], at_head[flat.family]


def _total(following: Longs, leading: Longs, line_count: int) -> int:
    """One task a line has no predecessor."""
    spared = np.sort(np.maximum(0, following - leading))[::-1][:line_count]
    return int(following.sum() - spared.sum())


def _least_makespan(flat: FlatPlant, plant: Plant) -> int:
    """The latest of the soonest ends, or all the work spread evenly over the lines that are free first."""
    required, line_count = ~flat.optional, len(flat.problem.lines)
    if not required.any():
        return 0
    durations = flat.duration[required, :line_count]
    shortest = durations.min(axis=1, where=durations != CLOSED, initial=NEVER)
    setup, first_setup = (least[required] for least in _least_setups(flat, flat.setup_times))
    work = _total(shortest + setup, shortest + first_setup, line_count)
    begins = flat.release[required].min() if not flat.setup_times.any() else 0
    free = np.maximum(np.sort(flat.available), begins).astype(object).cumsum()
    level = min(-(-(work + waited) // used) for used, waited in enumerate(free, start=1))
    return int(max(level, plant.soonest_ends()[required].max()))
