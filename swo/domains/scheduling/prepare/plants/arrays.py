"""A plant as arrays of exact integers, with a row for each task and a column for each line."""

from collections.abc import Mapping
from functools import cache, cached_property
from itertools import chain
from typing import Any

import numpy as np

from swo.domains.scheduling.model.instance import Instance
from swo.domains.scheduling.prepare.floor_arrays import MOST_PAIRS, ByLine, FloorArrays, distinct_values
from swo.domains.scheduling.prepare.units import NEVER, Longs
from swo.errors import InputError

CLOSED = -1  # the duration on a line that cannot run the task

_MOST_PAIRS_WITH_OWN_WINDOWS = 4_000_000  # The search has a record for each.
_TASKS_AT_ONCE = 2048  # Ctrl-C is heard only between two calls of NumPy.


class PlantArrays(FloorArrays):
    """If any task may be rejected, one more line follows the plant's: the bin.

    A task takes no time there, and its fee is its reject_cost. A fixed start becomes an earliest start and a deadline.
    """

    def __init__(self, instance: Instance) -> None:
        tasks, lines = instance.tasks, len(instance.lines)
        if len(tasks) * lines > MOST_PAIRS:
            raise InputError(f"{len(tasks):,} tasks times {lines:,} lines is over the limit of {MOST_PAIRS:,}")
        self.shape = len(tasks), lines + any(cost is not None for cost in tasks.reject_cost)
        super().__init__(instance)
        self.fee: Longs | None = None
        if self.has_line_fees or self.optional.any():
            fees = {fee: self.cost.count(fee) for fee in distinct_values(tasks.costs)}
            self.fee = self._by_line(tasks.costs, fees, [0] * len(tasks))
            self.fee[:, lines:] = self.cost.counts([each or 0 for each in tasks.reject_cost])[:, None]

    @cached_property
    def next_twins(self) -> list[int]:
        """For each line, the next in the circle of those that are interchangeable with it."""
        next_twin = list(range(self.shape[1]))
        first_alike: dict[object, int] = {}
        for line in range(self.line_count):
            columns = [
                table[:, line].tobytes() for table in (self.duration, self.fee, self.window_lists) if table is not None
            ]
            setups = self.families.table_of_line[line], self.families.initial[line]
            first = first_alike.setdefault((*columns, *setups, self.available[line], self.breaks[line].tobytes()), line)
            next_twin[first], next_twin[line] = next_twin[line], next_twin[first]
        return next_twin

    def _count_durations(self, counted: dict[Any, int]) -> Longs:
        tasks, counted = self.instance.tasks, counted | {None: CLOSED}
        self.duration = self._by_line(tasks.durations, counted, list(map(counted.__getitem__, tasks.duration)))
        longest: Longs = self.duration.max(axis=1, initial=0)
        return longest

    def _close_lines(self) -> bool:
        self.misfits: list[int] = []  # tasks that have to run, but are fixed to a line that cannot run them
        for task, fixed in enumerate(self.instance.tasks.fixed):
            if fixed and self.duration[task, self.line_numbers[fixed["line"]]] == CLOSED and not self.optional[task]:
                self.misfits.append(task)
            elif fixed:
                self.duration[task, np.arange(self.shape[1]) != self.line_numbers[fixed["line"]]] = CLOSED
        self.window_lists = self._close_short_windows() if self.instance.tasks.has_windows else None
        self.is_too_long = np.zeros(self.shape[0], bool)
        if min(self.stretches, default=NEVER) < NEVER:
            durations = self.duration[:, : self.line_count]
            is_over = (durations > np.array(self.stretches, np.int64)) & ~self.resumable[:, None]
            self.is_too_long = is_over.any(axis=1) & (is_over | (durations == CLOSED)).all(axis=1)
            self.is_too_long &= ~self.optional
            durations[is_over & ~self.is_too_long[:, None]] = CLOSED
            # The attempt shows such a task running through the breaks, and no end is valid.
            self.resumable[self.is_too_long], self.deadline[self.is_too_long] = True, -1
        self.duration[self.optional, self.line_count :] = 0
        return bool(self.is_too_long.any())

    def _close_short_windows(self) -> Longs:
        """Returns the lists of windows by task and line. A task that fits none keeps its lines, if it has to run."""
        size, lines = self.shape[0], np.arange(self.line_count if self.windows.differ_by_line else 1)
        if size * len(lines) > _MOST_PAIRS_WITH_OWN_WINDOWS:
            limit = f"the limit of {_MOST_PAIRS_WITH_OWN_WINDOWS:,} for windows that differ by line"
            raise InputError(f"{size:,} tasks times {len(lines):,} lines is over {limit}")
        lists, durations = self.windows.lists_of(np.arange(size)[:, None], lines), self.duration[:, : self.line_count]
        fits = (durations != CLOSED) & (durations <= self.windows.longest[lists])
        durations[~fits & (self.optional | fits.any(axis=1))[:, None]] = CLOSED
        return np.broadcast_to(lists, durations.shape)

    def _by_line(self, tables: ByLine, counted: Mapping[Any, int], otherwise: list[int]) -> Longs:
        """A row for each task: what its table gives for a line, or else its entry in `otherwise`."""
        array = np.empty(self.shape, np.int64)
        numbered = cache(lambda names: np.array([self.line_numbers[name] for name in names], np.intp))
        for first in range(0, len(tables), _TASKS_AT_ONCE):
            some = slice(first, first + _TASKS_AT_ONCE)
            array[some, self.line_count :] = CLOSED
            array[some, : self.line_count] = np.array(otherwise[some], np.int64)[:, None]
            if given := {task: table for task, table in enumerate(tables[some], first) if table}:
                owners = np.repeat(list(given), list(map(len, given.values())))
                values = chain.from_iterable(table.values() for table in given.values())
                lines = np.concatenate(list(map(numbered, map(tuple, given.values()))))
                array[owners, lines] = np.fromiter(map(counted.__getitem__, values), np.int64, len(owners))
        return array
