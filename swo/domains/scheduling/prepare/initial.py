"""An earlier schedule as the start of a search."""

from typing import Any, NamedTuple

import numpy as np

from swo.budget import Budget
from swo.domains.kind import warn_of_invalid_start
from swo.domains.scheduling.check.changeovers import Changeovers
from swo.domains.scheduling.check.exact import TICKS
from swo.domains.scheduling.check.rules import verdict_on
from swo.domains.scheduling.check.timetable import Timetable
from swo.domains.scheduling.model.instance import Instance
from swo.domains.scheduling.prepare.floor_arrays import FloorArrays
from swo.domains.scheduling.prepare.plants.arrays import CLOSED, PlantArrays
from swo.domains.scheduling.prepare.projects.arrays import ProjectArrays
from swo.domains.scheduling.prepare.shops.arrays import ShopArrays
from swo.domains.scheduling.prepare.shops.bounds import ShopBounds
from swo.domains.scheduling.prepare.units import Longs
from swo.result import Check


class Start(NamedTuple):
    sequences: list[list[int]]  # each line's tasks
    unplaced: list[int]  # those that the schedule lacks or misplaces, most urgent first
    ends: Longs  # by task, where earliness costs
    budget: Budget


def sequences_from(arrays: PlantArrays, initial: Any, budget: Budget) -> Start:
    timetable, numbers = _timetable(arrays.instance, initial), arrays.instance.tasks.numbers
    sequences: list[list[int]] = [[] for _ in range(arrays.shape[1])]
    places = [
        place
        for place in zip(timetable.task.tolist(), timetable.line.tolist(), strict=True)
        if place[1] < arrays.line_count
    ]
    places += [(numbers[name], -1) for name in timetable.rejected if name in numbers and arrays.optional[numbers[name]]]
    unplaced = dict.fromkeys(numbers.values())
    for task, line in places:
        if task in unplaced and arrays.duration[task, line] != CLOSED:
            sequences[line].append(task)
            del unplaced[task]
    urgent = sorted(unplaced, key=lambda task: min(arrays.due[task], arrays.deadline[task]))
    return Start(sequences, urgent, _ends(arrays, timetable), budget)


def decisions_from(arrays: ShopArrays, bounds: ShopBounds, initial: Any) -> tuple[Any, ...]:
    """As a shop's search keeps a schedule. A task that is new since goes as early as its predecessors let it."""
    timetable, numbers = _timetable(arrays.shop, initial), arrays.shop.tasks.numbers
    ways, starts = arrays.first_option[:-1].copy(), [0] * arrays.size
    lines, modes = arrays.option_line.tolist(), arrays.usage_mode[arrays.option_usage].tolist()
    rows = timetable.task.tolist(), timetable.line.tolist(), timetable.mode.tolist(), timetable.start.tolist()
    for task, line, mode, start in zip(*rows, strict=True):
        options = range(*arrays.first_option[task : task + 2].tolist())
        ways[task] = max(options, key=lambda option: (lines[option] == line, modes[option] == mode))
        starts[task] = start
    ordered = arrays.links_in_order
    links = ordered[(ordered[:, 2] >= 0) & (ordered[:, 4] == 0), :2].tolist()
    for before, task in links:
        starts[task] = max(starts[task], starts[before])
    is_out = np.arange(len(arrays.optional)) >= arrays.size  # A job comes in with any of its tasks.
    is_out[[numbers[name] for name in timetable.rejected if name in numbers]] = True
    # Of two that start together, one that takes no time is first, unless it has to follow.
    is_last = (arrays.option_duration[ways] > 0).tolist()
    for before, task in links:
        is_last[task] |= is_last[before] and starts[before] == starts[task]
    sequence = sorted(bounds.order, key=lambda task: (starts[task], is_last[task]))
    return sequence, ways, is_out & ~bounds.must_run, None, _ends(arrays, timetable)


def order_from(arrays: ProjectArrays, initial: Any) -> tuple[list[int], Any]:
    """A project's tasks by start, and their ways. A task that is new since goes as early as its predecessors let it."""
    timetable, ways, spans = _timetable(arrays.instance, initial), arrays.ways.first[:-1].copy(), {}
    rows = timetable.task.tolist(), timetable.mode.tolist(), timetable.start.tolist(), timetable.end.tolist()
    for task, mode, start, end in zip(*rows, strict=True):
        spans[task] = start, end
        if mode >= 0:
            ways[task] = max(range(*arrays.ways.first[task : task + 2]), key=lambda way: arrays.ways.mode[way] == mode)
    return sorted(range(len(ways)), key=lambda task: spans.get(task, (0, 0))), ways


def _ends(arrays: FloorArrays, timetable: Timetable) -> Longs:
    ends = np.zeros(len(timetable.tasks), np.int64)
    if arrays.earliness_rate.any():
        counts = (end * arrays.time.scale // TICKS for end in timetable.end.tolist())
        ends[timetable.task] = [min(max(0, count), arrays.horizon) for count in counts]
    return ends


def _timetable(instance: Instance, initial: Any) -> Timetable:
    """Tasks that have come or gone since are no fault, unless none is left."""
    timetable, numbers = Timetable(instance, initial), instance.tasks.numbers
    timetable.is_begun[:] = False  # Only a replan keeps the past.
    known = {*np.unique(timetable.task).tolist(), *(numbers[name] for name in timetable.rejected if name in numbers)}
    has_others = len(known) < len(numbers) or timetable.strangers or not numbers.keys() >= set(timetable.rejected)
    verdict = Check(True, 0) if known and has_others else verdict_on(timetable, Changeovers(timetable))
    warn_of_invalid_start(verdict, matched=bool(known))
    return timetable
