"""SWO + IP (the paper's section 3.2): line schedules from good schedules, and the best way to combine them."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from swo.budget import Budget
from swo.domains.scheduling.prepare.plants.arrays import PlantArrays
from swo.domains.scheduling.search.lines.auto.partition import LineSchedule, Partitioner

# HiGHS gets the columns of the best schedules, up to this many tasks in all.
_MOST_ENTRIES = 40_000


@dataclass
class _Entry:
    column: LineSchedule
    merit: float  # the cost of the best schedule that ran these tasks on this line


class ColumnPool:
    def __init__(self, arrays: PlantArrays) -> None:
        self._partitioner = Partitioner(arrays)
        self._entries: dict[tuple[int, bytes, int], _Entry] = {}
        self._has_makespan = bool(arrays.makespan_rate)
        self._size = 0
        self._latest: list[_Entry] = []

    def add(self, lines: Iterable[tuple[int, NDArray[np.int32], int, int]], merit: float) -> None:
        """The lines of one valid schedule. Of those with the same tasks, only the cheapest order is kept."""
        self._latest = []
        for column in map(LineSchedule._make, lines):
            key = column.line, np.sort(column.tasks).tobytes(), column.end * self._has_makespan
            self._size += 0 if key in self._entries else len(column.tasks)
            entry = self._entries.setdefault(key, _Entry(column, merit))
            entry.merit = min(entry.merit, merit)
            entry.column = min(entry.column, column, key=lambda each: each.cost)
            self._latest.append(entry)
        if self._size > 4 * _MOST_ENTRIES:
            self._thin()

    def recombine(self, budget: Budget) -> list[NDArray[np.int32]] | None:
        """Each line's tasks, in a schedule no worse than the one added last; None if HiGHS had no time."""
        self._thin()
        start = {id(entry) for entry in self._latest}
        entries = list(self._entries.values())
        return self._partitioner.solve(
            [each.column for each in entries], [id(each) in start for each in entries], budget
        )

    def _thin(self) -> None:
        latest = {id(entry) for entry in self._latest}
        ranked = sorted(self._entries.items(), key=lambda item: (id(item[1]) not in latest, item[1].merit))
        self._entries, self._size = {}, 0
        for key, entry in ranked:
            if self._size >= _MOST_ENTRIES and id(entry) not in latest:
                break
            self._entries[key] = entry
            self._size += len(entry.column.tasks)
