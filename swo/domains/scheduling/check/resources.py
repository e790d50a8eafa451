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
    runs = timetable.of_tasks(timetable.tasks.demands), timetable.start.tolist(), timetable.end.tolist()
    for demands, start, end in zip(*runs, strict=True):
        for resource, demand in demands.items() if demands and start < end else ():
            if demand:
                changes[resource][start] += exact(demand)
                changes[resource][end] -= exact(demand)
    levels: dict[str, list[Level]] = {}
    for name, change in changes.items():
        steps = sorted((ticks(instance.clock, since), exact(capacity)) for since, capacity in instance.resources[name])
        capacities = {0: 0} | {max(0, since): capacity for since, capacity in steps}
        levels[name], used, capacity = [], 0, 0
        for moment in sorted(change.keys() | capacities.keys()):
            used, capacity = used + change.get(moment, 0), capacities.get(moment, capacity)
            levels[name].append(Level(moment, used, capacity))
    return levels


def overloads(timetable: Timetable) -> Iterator[str]:
    for resource, levels in levels_of(timetable).items() if timetable.instance.resources else ():
        for index, (since, used, capacity) in enumerate(levels):
            if used > capacity:
                running = timetable.task[np.flatnonzero((timetable.start <= since) & (since < timetable.end))].tolist()
                tasks = timetable.tasks
                names = [tasks.name[task] for task in running if (tasks.demands[task] or {}).get(resource)]
                names[_USERS_NAMED:] = ["others"] * (len(names) > _USERS_NAMED)
                period = f"from {timetable.text(since)} to {timetable.text(levels[index + 1].since)}"
                users = f"{plain(used)} is in use by {', '.join(names)}"
                yield f"{resource} has a capacity of {plain(capacity)} {period}, but {users}"
