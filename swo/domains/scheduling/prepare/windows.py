"""The tasks' windows as arrays."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

import numpy as np

from swo.domains.scheduling.model.instance import Instance
from swo.domains.scheduling.prepare.calendar import in_minutes
from swo.domains.scheduling.prepare.units import NEVER, Longs, Unit
from swo.files.times import sortable

_NO_WINDOW = (0, -1)  # Nothing ends in it.


class Windows:
    """A task has one list of windows for all lines, or one for each line that it names.

    List 0 sets no limit, and has no rows. The others are in order, and without any window that lies within another.
    """

    def __init__(self, instance: Instance, line_numbers: dict[str, int]) -> None:
        self._shared, self._line_count = np.zeros(len(instance.tasks), np.int64), len(line_numbers)
        lists: list[Sequence[Any]] = [()]
        own = {-1: 0}
        for task, given in enumerate(instance.tasks.windows if instance.tasks.has_windows else ()):
            if type(given) is dict:
                for line, spans in given.items():
                    own[task * self._line_count + line_numbers[line]] = _number(lists, spans)
            elif given is not None:
                self._shared[task] = _number(lists, given)
        self._pairs, self._own = np.array(sorted(own.items()), np.int64).T
        self._lengths, edges = list(map(len, lists)), list(chain.from_iterable(chain.from_iterable(lists)))
        self.starts = [max(0, minutes) for minutes in in_minutes(instance.clock, edges[::2])]
        self.ends = [max(-1, minutes) for minutes in in_minutes(instance.clock, edges[1::2], ending=True)]
        self.differ_by_line = len(own) > 1

    def count_in(self, time: Unit) -> None:
        """Sets the arrays. Until then the edges are minutes."""
        edges = zip(map(time.count, self.starts), map(time.count, self.ends), strict=True)
        spans: list[tuple[int, int]] = []
        firsts = [0, 0]
        for length in self._lengths[1:]:
            for start, end in sorted((next(edges) for _ in range(length)), key=lambda span: (span[0], -span[1])):
                if start <= end and (len(spans) == firsts[-1] or min(end, NEVER) > spans[-1][1]):
                    spans.append((start, min(end, NEVER)))
            spans += [_NO_WINDOW] * (len(spans) == firsts[-1])
            firsts.append(len(spans))
        self.spans, self.first = np.array(spans, np.int64).reshape(-1, 2), np.array(firsts, np.int64)
        # By list.
        self.opens = np.append(0, self.spans[self.first[1:-1], 0])
        self.closes = np.append(NEVER, self.spans[self.first[2:] - 1, 1])
        self.longest = np.maximum.reduceat(np.append(NEVER, np.diff(self.spans)), np.append(0, self.first[1:-1] + 1))

    def lists_of(self, tasks: Longs, lines: Longs) -> Longs:
        pairs = tasks * self._line_count + lines
        places = np.searchsorted(self._pairs, pairs, "right") - 1
        return np.where(self._pairs[places] == pairs, self._own[places], self._shared[tasks])


def _number(lists: list[Sequence[Any]], spans: Sequence[Any]) -> int:
    """Lines that are alike follow each other as a rule, and then share a list."""
    if len(lists) == 1 or list(map(sortable, chain(*spans))) != list(map(sortable, chain(*lists[-1]))):
        lists.append(spans)
    return len(lists) - 1
