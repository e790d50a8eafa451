"""Set partitioning with HiGHS: at most one schedule a line, and each task exactly once."""

from collections.abc import Sequence
from threading import Event, Thread
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from swo import extras
from swo.budget import Budget
from swo.domains.scheduling.flat import FlatPlant

# Without a time limit, only a counted limit keeps a seed's run the same.
_MOST_NODES = 200
_POLL_SECONDS = 0.01


class Column(NamedTuple):
    line: int
    tasks: NDArray[np.int32]
    cost: int
    end: int


class Partitioner:
    """Rows are the tasks, then the lines, then each line's end against the makespan.

    Variables are the columns, then the rejection of each optional task, then the makespan.
    """

    def __init__(self, flat: FlatPlant) -> None:
        self._highspy = extras.load("highspy", extra="mip", purpose='method="recombine"')
        self._flat = flat
        self._optional = np.flatnonzero(flat.optional)

    def solve(self, columns: Sequence[Column], start: list[bool], budget: Budget) -> list[NDArray[np.int32]] | None:
        highs = self._highspy.Highs()
        options = {"output_flag": False, "mip_rel_gap": 0.0, "mip_max_nodes": _MOST_NODES}
        for option, value in (options | {"time_limit": max(0.0, 0.8 * budget.seconds_left)}).items():
            highs.setOptionValue(option, value)
        self._add_rows(highs)
        self._add_variables(highs, columns)
        self._set_start(highs, columns, start)
        if not _run_within(highs, budget) or highs.getInfo().primal_solution_status != 2:
            return None
        values = highs.getSolution().col_value
        return self._sequences([column for column, value in zip(columns, values, strict=False) if value > 0.5])

    def _add_rows(self, highs: Any) -> None:
        tasks, lines = len(self._flat.optional), len(self._flat.problem.lines)
        lower = np.concatenate([np.ones(tasks), np.full(2 * lines, -np.inf)])
        upper = np.concatenate([np.ones(tasks + lines), np.zeros(lines)])
        highs.addRows(len(lower), lower, upper, 0, np.zeros(len(lower), np.int32), np.zeros(0, np.int32), np.zeros(0))

    def _add_variables(self, highs: Any, columns: Sequence[Column]) -> None:
        flat = self._flat
        tasks, lines = len(flat.optional), len(flat.problem.lines)
        costs = [column.cost for column in columns]
        rows = [np.append(column.tasks, [tasks + column.line, tasks + lines + column.line]) for column in columns]
        values = [np.append(np.ones(len(each.tasks) + 1), each.end * bool(flat.makespan_rate)) for each in columns]
        if flat.fee is not None:
            costs += flat.fee[self._optional, -1].tolist()
            rows += list(self._optional[:, None])
            values += [np.ones(1)] * len(self._optional)
        binaries = len(costs)
        costs.append(flat.makespan_rate)
        rows.append(tasks + lines + np.arange(lines))
        values.append(-np.ones(lines))
        starts = np.cumsum([0, *map(len, rows)], dtype=np.int32)
        highs.addCols(
            *(len(costs), np.array(costs, float), np.zeros(len(costs)), np.append(np.ones(binaries), np.inf)),
            *(starts[-1], starts[:-1], np.concatenate(rows).astype(np.int32), np.concatenate(values)),
        )
        highs.changeColsIntegrality(binaries, np.arange(binaries, dtype=np.int32), np.ones(binaries, np.uint8))

    def _set_start(self, highs: Any, columns: Sequence[Column], start: list[bool]) -> None:
        chosen = [column for column, is_chosen in zip(columns, start, strict=True) if is_chosen]
        rejected = self._runs(chosen)[self._optional] == 0
        values = np.concatenate([start, rejected, [max((column.end for column in chosen), default=0)]])
        highs.setSolution(len(values), np.arange(len(values), dtype=np.int32), values.astype(float))

    def _runs(self, chosen: Sequence[Column]) -> NDArray[np.int64]:
        runs = np.zeros(len(self._flat.optional), np.int64)
        for column in chosen:
            runs[column.tasks] += 1
        return runs

    def _sequences(self, chosen: Sequence[Column]) -> list[NDArray[np.int32]] | None:
        """HiGHS works to a tolerance, so its answer is checked before the search relies on it."""
        runs, by_line = self._runs(chosen), {column.line: column.tasks for column in chosen}
        if len(by_line) < len(chosen) or (runs > 1).any() or (runs + self._flat.optional == 0).any():
            return None
        by_line[len(self._flat.problem.lines)] = np.flatnonzero(runs == 0).astype(np.int32)
        return [by_line.get(line, np.zeros(0, np.int32)) for line in range(self._flat.shape[1])]


def _run_within(highs: Any, budget: Budget) -> bool:
    """HiGHS looks up only now and then, so it runs on a thread that the search need not wait for."""
    abandoned = Event()
    highs.cbMipInterrupt += lambda event: event.interrupt(abandoned.is_set())
    thread = Thread(target=highs.run, name="swo-highs")
    thread.start()
    try:
        while thread.is_alive() and not budget.is_spent():
            thread.join(_POLL_SECONDS)
    finally:
        abandoned.set()
    return not thread.is_alive()
