"""Set partitioning with HiGHS: at most one schedule a line, and each task exactly once."""

from collections.abc import Sequence
from typing import NamedTuple
from weakref import WeakSet

import numpy as np
from numpy.typing import NDArray

from swo import extras
from swo.budget import Budget
from swo.domains.scheduling.prepare.plants.arrays import PlantArrays
from swo.domains.scheduling.search.lines.auto.highs import Call, Highs
from swo.machine import cores_at_once

# Without a time limit, only a counted limit keeps a seed's run the same.
_MOST_NODES = 200

# Those whose process stays between calls: one for each core, however many searches there are.
_standing_by: WeakSet[Highs] = WeakSet()


class LineSchedule(NamedTuple):
    line: int
    tasks: NDArray[np.int32]
    cost: int
    end: int


class Partitioner:
    """Rows are the tasks, then the lines, then each line's end against the makespan.

    Variables are the columns, then the rejection of each optional task, then the makespan.
    """

    def __init__(self, arrays: PlantArrays) -> None:
        extras.load("highspy", extra="mip", purpose='method="recombine"')
        self._highs = Highs()
        if len(_standing_by) < cores_at_once():
            _standing_by.add(self._highs)
            self._highs.start()
        self._arrays = arrays
        self._optional = np.flatnonzero(arrays.optional)

    def solve(
        self, columns: Sequence[LineSchedule], start: list[bool], budget: Budget
    ) -> list[NDArray[np.int32]] | None:
        options = {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "mip_max_nodes": _MOST_NODES}
        options["time_limit"] = max(0.0, 0.8 * budget.seconds_left)
        settings = [("setOptionValue", *option) for option in options.items()]
        calls = [*settings, self._rows(), *self._variables(columns), self._start(columns, start)]
        values = self._highs.run(calls, budget.is_spent)
        if self._highs not in _standing_by:
            self._highs.close()
        if values is None:
            return None
        return self._sequences([column for column, value in zip(columns, values, strict=False) if value > 0.5])

    def _rows(self) -> Call:
        tasks, lines = len(self._arrays.optional), self._arrays.line_count
        lower = np.concatenate([np.ones(tasks), np.full(2 * lines, -np.inf)])
        upper = np.concatenate([np.ones(tasks + lines), np.zeros(lines)])
        no_entries = 0, np.zeros(len(lower), np.int32), np.zeros(0, np.int32), np.zeros(0)
        return "addRows", len(lower), lower, upper, *no_entries

    def _variables(self, columns: Sequence[LineSchedule]) -> list[Call]:
        arrays = self._arrays
        tasks, lines = len(arrays.optional), arrays.line_count
        costs = [column.cost for column in columns]
        rows = [np.append(column.tasks, [tasks + column.line, tasks + lines + column.line]) for column in columns]
        values = [np.append(np.ones(len(each.tasks) + 1), each.end * bool(arrays.makespan_rate)) for each in columns]
        if arrays.fee is not None:
            costs += arrays.fee[self._optional, -1].tolist()
            rows += list(self._optional[:, None])
            values += [np.ones(1)] * len(self._optional)
        binaries = len(costs)
        costs.append(arrays.makespan_rate)
        rows.append(tasks + lines + np.arange(lines))
        values.append(-np.ones(lines))
        starts = np.cumsum([0, *map(len, rows)], dtype=np.int32)
        ranges = np.zeros(len(costs)), np.append(np.ones(binaries), np.inf)
        entries = starts[-1], starts[:-1], np.concatenate(rows).astype(np.int32), np.concatenate(values)
        return [
            ("addCols", len(costs), np.array(costs, float), *ranges, *entries),
            ("changeColsIntegrality", binaries, np.arange(binaries, dtype=np.int32), np.ones(binaries, np.uint8)),
        ]

    def _start(self, columns: Sequence[LineSchedule], start: list[bool]) -> Call:
        chosen = [column for column, is_chosen in zip(columns, start, strict=True) if is_chosen]
        rejected = self._runs(chosen)[self._optional] == 0
        values = np.concatenate([start, rejected, [max((column.end for column in chosen), default=0)]])
        return "setSolution", len(values), np.arange(len(values), dtype=np.int32), values.astype(float)

    def _runs(self, chosen: Sequence[LineSchedule]) -> NDArray[np.int64]:
        runs = np.zeros(len(self._arrays.optional), np.int64)
        for column in chosen:
            runs[column.tasks] += 1
        return runs

    def _sequences(self, chosen: Sequence[LineSchedule]) -> list[NDArray[np.int32]] | None:
        """HiGHS works to a tolerance, so its answer is checked before the search relies on it."""
        runs, by_line = self._runs(chosen), {column.line: column.tasks for column in chosen}
        if len(by_line) < len(chosen) or (runs > 1).any() or (runs + self._arrays.optional == 0).any():
            return None
        by_line[self._arrays.line_count] = np.flatnonzero(runs == 0).astype(np.int32)
        return [by_line.get(line, np.zeros(0, np.int32)) for line in range(self._arrays.shape[1])]
