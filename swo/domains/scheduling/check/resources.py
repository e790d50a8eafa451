"""The use of each resource over a timetable."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from swo.domains.scheduling.check.calendar import ticks
from swo.domains.scheduling.check.exact import exact, plain
from swo.domains.scheduling.check.timetable import Timetable

_USERS_NAMED = 8


class Level(NamedTuple):
    """How a resource stands, from a moment until the next level's."""

    since: int
    used: int
    capacity: int


def levels_of(timetable: Timetable) -> dict[str, list[Level]]:
    instance = timetable.instance
    changes: dict[str, dict[int, int]] = {name: defaultdict(int) for name in instance.resources}
    for row, start, end in _stretches_worked(timetable):
        for resource, demand in timetable.demands[row].items():
            if demand and resource in changes:
                changes[resource][start] += exact(demand)
                changes[resource][end] -= exact(demand)
    levels: dict[str, list[Level]] = {}
    for name, change in changes.items():
        steps = sorted((ticks(instance.clock, since), exact(capacity)) for since, capacity in instance.resources[name])
        capacities = {0: 0} | {max(0, since): capacity for since, capacity in steps}
        off_duty: dict[int, bool] = {}
        if name in instance.rosters:
            gaps = timetable.breaks(instance.rosters[name])
            off_duty = dict.fromkeys(gaps.starts.tolist(), True) | dict.fromkeys(gaps.ends.tolist(), False)
        levels[name], used, capacity, is_off = [], 0, 0, False
        for moment in sorted(change.keys() | capacities.keys() | off_duty.keys()):
            used, capacity = used + change.get(moment, 0), capacities.get(moment, capacity)
            is_off = off_duty.get(moment, is_off)
            levels[name].append(Level(moment, used, 0 if is_off else capacity))
    return levels


def _stretches_worked(timetable: Timetable) -> Iterator[tuple[int, int, int]]:
    """Row, start and end, of the tasks that demand something. One that pauses over a break holds nothing then."""
    breaks = [timetable.breaks(line) for line in timetable.lines]
    for row, (start, end) in enumerate(zip(timetable.start.tolist(), timetable.end.tolist(), strict=True)):
        if timetable.demands[row]:
            edges = [start, end]
            if timetable.facts.is_resumable[timetable.task[row]]:
                spans = timetable.pauses or breaks[timetable.line[row]]
                within = slice(np.searchsorted(spans.starts, start), np.searchsorted(spans.ends, end, "right"))
                edges[1:1] = np.column_stack([spans.starts[within], spans.ends[within]]).ravel().tolist()
            yield from ((row, *pair) for pair in zip(edges[::2], edges[1::2], strict=True) if pair[0] < pair[1])


def overloads(timetable: Timetable) -> Iterator[str]:
    for resource, levels in levels_of(timetable).items() if timetable.instance.resources else ():
        for index, (since, used, capacity) in enumerate(levels):
            if used > capacity:
                running = np.flatnonzero((timetable.start <= since) & (since < timetable.end)).tolist()
                running = [row for row in running if timetable.demands[row].get(resource)]
                if timetable.is_begun[running].all():
                    continue
                names = list(map(timetable.name, running))
                names[_USERS_NAMED:] = ["others"] * (len(names) > _USERS_NAMED)
                period = f"from {timetable.text(since)} to {timetable.text(levels[index + 1].since)}"
                users = f"{plain(used)} is in use by {', '.join(names)}"
                yield f"{resource} has a capacity of {plain(capacity)} {period}, but {users}"


def spending(timetable: Timetable) -> dict[str, int]:
    budgets = timetable.instance.budgets
    return {name: sum(exact(demands.get(name, 0)) for demands in timetable.demands) for name in budgets}


def overspending(timetable: Timetable) -> Iterator[str]:
    for name, spent in spending(timetable).items():
        if spent > exact(budget := timetable.instance.budgets[name]):
            yield f"{name} has a budget of {budget}, but the tasks use {plain(spent)}"
