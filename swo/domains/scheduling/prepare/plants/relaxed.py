"""A plant on a coarse grid of time, such that every schedule has a counterpart there that costs no more."""

from typing import NamedTuple

import numpy as np

from swo.domains.scheduling.prepare.plants.arrays import PlantArrays
from swo.domains.scheduling.prepare.plants.bounds import LeastCosts
from swo.domains.scheduling.prepare.units import NEVER, Longs

_MOST_PAIRS = 200_000  # of a task and a line


class Kind(NamedTuple):
    """Lines that are interchangeable. Its tables have a row for each of its families, and a last one for the start."""

    line: int
    twins: int
    tasks: Longs
    families: Longs
    family_of: Longs  # by its tasks, among its families
    setup_steps: Longs
    setup_costs: Longs  # NEVER is forbidden


class Relaxed:
    """Ends and lengths are rounded down to steps. A task that is shorter than a step is left off the lines.

    Without any setups, all tasks count as one family.
    """

    def __init__(self, arrays: PlantArrays, least: LeastCosts, step: int, until: int) -> None:
        self._arrays, self.step, self.until, self.least = arrays, step, until, least.task
        durations = arrays.duration[:, : arrays.line_count]
        self.is_short = ((durations >= 0) & (durations < step)).any(axis=1)
        self.family = _families(arrays)
        self.entry = np.bincount(self.family, least.entry)
        self.kinds = [self._kind(line, count) for line, count in _circles(arrays).items()]

    def _kind(self, line: int, count: int) -> Kind:
        arrays, is_open = self._arrays, self._arrays.duration[:, line] >= 0
        tasks = np.flatnonzero(is_open & ~self.is_short)
        families, family_of, members = np.unique(self.family[tasks], return_inverse=True, return_counts=True)
        bridges, tables = np.unique(self.family[is_open & self.is_short]), []
        for values in arrays.setups.times, arrays.setups.costs:
            rows = [
                arrays.setups.row(values, arrays.families.table_of_line[line], before)[families]
                for before in (*families, arrays.families.initial[line], *bridges)
            ]
            # The task before may be one that is left off.
            table = np.minimum(
                rows[: len(families) + 1], np.min([np.full_like(families, NEVER), *rows[len(families) + 1 :]], axis=0)
            )
            table[np.flatnonzero(members == 1), np.flatnonzero(members == 1)] = NEVER
            tables.append(table)
        is_forbidden = np.maximum(*tables) == NEVER
        costs = np.where(is_forbidden, NEVER, arrays.setup_rate * np.where(is_forbidden, 0, tables[1]))
        return Kind(line, count, tasks, families, family_of, np.minimum(tables[0], self.until) // self.step, costs)


def work_a_step(arrays: PlantArrays) -> float:
    """Of one pass over all lines."""
    if arrays.duration.size > _MOST_PAIRS:
        return np.inf
    families, columns = _families(arrays), [arrays.duration[:, line] >= 0 for line in _circles(arrays)]
    return float(sum(2 * is_open.sum() + len(set(families[is_open].tolist())) ** 2 / 2 + 10 for is_open in columns))


def _families(arrays: PlantArrays) -> Longs:
    has_setups = any(map(np.any, (*arrays.setups.times, *arrays.setups.costs)))
    families: Longs = arrays.families.of_task * has_setups
    return families


def _circles(arrays: PlantArrays) -> dict[int, int]:
    """The first line of each circle of twins, and their number."""
    counts, met = {}, set[int]()
    for first in range(arrays.line_count):
        line, before = first, len(met)
        while line not in met:
            met.add(line)
            line = arrays.next_twins[line]
        if len(met) > before:
            counts[first] = len(met) - before
    return counts
