"""The setup before each task of a timetable, made as early as it can be."""

from collections.abc import Iterable
from itertools import repeat
from operator import itemgetter
from typing import Any

import numpy as np

from swo.domains.scheduling.check.calendar import ticks_of
from swo.domains.scheduling.check.exact import Ticks, column_of
from swo.domains.scheduling.check.timetable import Timetable
from swo.domains.scheduling.model.setups import Setups


class Changeovers:
    """By row. A forbidden setup takes no time, and costs nothing."""

    def __init__(self, timetable: Timetable) -> None:
        instance, facts = timetable.instance, timetable.facts
        family = facts.family[timetable.task]
        self.family_before, free = (
            np.roll(family, 1),
            np.roll(timetable.end, 1) if instance.has_lines else timetable.start,
        )
        free = free.astype(np.result_type(free, column_of(list(map(timetable.opens, timetable.lines)))))
        tables: dict[int, tuple[Setups, list[slice]]] = {}
        for line, rows in timetable.by_line():
            if rows.start < rows.stop:
                self.family_before[rows.start], free[rows.start] = (
                    facts.family_numbers[line.initial_family],
                    timetable.opens(line),
                )
                tables.setdefault(id(instance.setups_on(line)), (instance.setups_on(line), []))[1].append(rows)
        pairs = self.family_before * len(facts.families) + family
        self.time, self.is_forbidden = _entries(timetable, pairs, tables.values())
        self.cost = self.time
        if instance.setup_costs is not None:
            self.cost, is_forbidden = _entries(timetable, pairs, [(instance.setup_costs, [slice(0, len(pairs))])])
            self.is_forbidden |= is_forbidden
            self.time, self.cost = self.time * ~self.is_forbidden, self.cost * ~self.is_forbidden
        self.start = free if instance.setup_before_release else np.maximum(free, _arrivals(timetable))
        ends = [timetable.breaks(line).around(self.start[rows], self.time[rows]) for line, rows in timetable.by_line()]
        self.end = np.concatenate(ends) if ends else self.start


def _arrivals(timetable: Timetable) -> Ticks:
    """When each task is there to be set up for. A lag may pass during the setup."""
    arrivals = timetable.release.tolist()
    for row in range(len(timetable)) if timetable.instance.is_shop else ():
        moments = (tie.since + min(0, tie.lag) for tie in timetable.links_into(row) if tie.kind[1] == "S")
        arrivals[row] = max([arrivals[row], *moments])
    return column_of(arrivals)


def _entries(timetable: Timetable, pairs: Ticks, tables: Iterable[tuple[Setups, list[slice]]]) -> tuple[Ticks, Any]:
    """For each row's pair of families, from the table that holds there: its entry, and whether that forbids it."""
    families: list[Any] = timetable.facts.families
    values: list[Any] = [0]
    places = np.zeros(len(pairs), np.intp)
    for table, stretches in filter(itemgetter(0), tables):
        rows = np.r_[tuple(stretches)]
        distinct, inverse = np.unique(pairs[rows], return_inverse=True)
        places[rows] = len(values) + inverse
        for before, after in map(divmod, distinct.tolist(), repeat(len(families))):
            values.append(table.get(families[before], {}).get(families[after], 0))
    return ticks_of(timetable.instance.clock, values)[places], np.array([value is None for value in values])[places]
