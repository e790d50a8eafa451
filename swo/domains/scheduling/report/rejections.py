"""Whether a task that was left out had room in its windows."""

from collections.abc import Iterator
from math import inf
from typing import Any

import numpy as np

from swo.domains.scheduling.report.review import Review
from swo.domains.scheduling.report.room import Room

_RIVALS_NAMED = 3


def rejection_reasons(review: Review, room: Room) -> dict[str, str]:
    """For those that have windows or a deadline."""
    numbers, gaps = review.tasks.numbers, _Gaps(review, room)
    tasks = (numbers[name] for name in review.rejected if name in numbers)
    limited = (task for task in tasks if review.tasks.windows[task] is not None or room.deadline(task) < inf)
    return {review.tasks.name[task]: gaps.reason(task) for task in limited}


class _Gaps:
    def __init__(self, review: Review, room: Room) -> None:
        self._review, self._room = review, room
        self._rows = [rows for _, rows in review.by_line()]

    def reason(self, task: int) -> str:
        review, has_windows = self._review, self._review.tasks.windows[task] is not None
        where = "in its windows" if has_windows else "before its deadline"
        rivals: dict[int, None] = {}
        for line, duration, since, until in self._chances(task):
            rows = self._rows[line]
            first = rows.start + int(np.searchsorted(review.end[rows], since, "right"))
            last = rows.stop if until == inf else rows.start + int(np.searchsorted(review.start[rows], until))
            if (start := self._free_start(task, line, duration, since, until, slice(first, last))) is not None:
                place = f"{review.lines[line].name} is free for it from {review.moment_text(start)}"
                others = (
                    "its setups, its costs or the rest of the shop" if review.instance.is_shop else "setups or costs"
                )
                return f"{place}, but {others} may speak against that."
            rivals |= dict.fromkeys(range(first, last))
        if rivals:
            names = ", ".join(review.name(row) for row, _ in zip(rivals, range(_RIVALS_NAMED), strict=False))
            more = f" and {len(rivals) - _RIVALS_NAMED:,} more" * (len(rivals) > _RIVALS_NAMED)
            return f"There is no room {where} beside {names}{more}."
        if has_windows and not any(self._room.windows(task, line) for line, _ in self._room.ways(task)):
            return "It has no window on any line that can run it."
        return f"There is no room {where}, even with no other task in its way."

    def _chances(self, task: int) -> Iterator[tuple[int, int, int, Any]]:
        """Each line, duration and stretch of time that would do if the line were empty."""
        review, room = self._review, self._room
        fixed = review.facts.fixed_start.item(task) if review.facts.has_fixed_start[task] else None
        for line, duration in room.ways(task):
            free = max(review.facts.release.item(task), review.opens(review.lines[line]), fixed or 0)
            for opens, closes in room.windows(task, line):
                (start, end), until = (
                    room.run_from(task, line, duration, max(opens, free)),
                    min(closes, room.deadline(task)),
                )
                if end <= until and fixed in (None, start):
                    yield line, duration, start, until if fixed is None else end

    def _free_start(self, task: int, line: int, duration: int, since: int, until: Any, rows: slice) -> int | None:
        starts, ends = self._review.start[rows], self._review.end[rows]
        wide = np.flatnonzero(starts - np.append(since, ends)[:-1] >= duration).tolist()
        for at in [*wide, len(starts)]:
            start, end = self._room.run_from(task, line, duration, max(since, ends.item(at - 1)) if at else since)
            if end <= (min(until, starts.item(at)) if at < len(starts) else until):
                return start
        return None
