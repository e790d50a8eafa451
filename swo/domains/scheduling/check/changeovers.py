"""The setup before each task of a timetable, made as early as it can be."""

from typing import Any

import numpy as np

from swo.domains.scheduling.check.calendar import ticks_of
from swo.domains.scheduling.check.exact import column_of
from swo.domains.scheduling.check.timetable import Timetable
from swo.domains.scheduling.model.setups import Setups


class Changeovers:
    """By row. A forbidden setup takes no time, and costs nothing."""

    def __init__(self, timetable: Timetable) -> None:
        instance, families = timetable.instance, timetable.of_tasks(timetable.tasks.family)
        self.family_before: list[str | None] = [None, *families][:-1]
        times: list[Any] = [0] * len(families)
        free = [0, *timetable.end.tolist()][:-1] if instance.has_lines else timetable.start.tolist()
        for line, rows in timetable.by_line():
            if rows.start < rows.stop:
                self.family_before[rows.start], free[rows.start] = line.initial_family, timetable.opens(line)
                times[rows] = _entries(instance.setups_on(line), self.family_before[rows], families[rows])
        costs = times if instance.setup_costs is None else _entries(instance.setup_costs, self.family_before, families)
        self.is_forbidden = np.zeros(len(families), bool)
        if None in times or None in costs:
            self.is_forbidden[:] = [time is None or cost is None for time, cost in zip(times, costs, strict=True)]
        self.time = ticks_of(instance.clock, times) * ~self.is_forbidden
        self.cost = self.time if costs is times else ticks_of(instance.clock, costs) * ~self.is_forbidden
        self.start = (
            column_of(free) if instance.setup_before_release else np.maximum(column_of(free), timetable.release)
        )
        ends = [timetable.breaks(line).around(self.start[rows], self.time[rows]) for line, rows in timetable.by_line()]
        self.end = np.concatenate(ends) if ends else self.start


def _entries(table: Setups, befores: list[Any], afters: list[Any]) -> list[Any]:
    if not table:
        return [0] * len(afters)
    return [table[one].get(two, 0) if one in table else 0 for one, two in zip(befores, afters, strict=True)]
