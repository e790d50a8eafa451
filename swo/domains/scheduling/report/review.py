"""A checked schedule, which its explanation, its chart and its table all draw on."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from swo import validate
from swo.domains.scheduling.check.calendar import ticks
from swo.domains.scheduling.check.changeovers import Changeovers
from swo.domains.scheduling.check.exact import plain
from swo.domains.scheduling.check.resources import Level, levels_of
from swo.domains.scheduling.check.rules import verdict_on
from swo.domains.scheduling.check.timetable import Timetable
from swo.domains.scheduling.model.problems import Problem
from swo.domains.scheduling.report.wording import unit_of
from swo.result import Change, solution_of

# A longer time is told in the next unit.
_MOST_MINUTES, _MOST_HOURS = 180, 48


class Review(Timetable):
    """`result` may be a bare schedule."""

    def __init__(self, problem: Any, result: Any) -> None:
        if not isinstance(problem, Problem):
            validate.refuse("the problem", problem, "a SchedulingProblem or a ProjectProblem")
        super().__init__(problem._instance, solution_of(result))
        self.result, self.changeovers = result, Changeovers(self)
        self.unit, self._working_unit = unit_of(problem), unit_of(problem, working=True)
        self.verdict = verdict_on(self, self.changeovers)
        self.changes: Sequence[Change] = getattr(result, "changes", None) or ()
        self.now = None if getattr(result, "now", None) is None else ticks(self.instance.clock, result.now)
        self.states = dict(getattr(solution_of(result), "_begun", ()))  # "done" or "running"
        if self.now is not None:
            self._put_off_setups(self.now)

    def span_text(self, length: int, *, working: bool = False) -> str:
        if unit := self._working_unit if working else self.unit:
            return unit.text(plain(length))
        if self.instance.clock.origin is None:
            return f"{round(plain(length), 6):,}"
        if plain(length) < _MOST_MINUTES:
            return f"{round(plain(length), 6):,} min"
        hours, minutes = divmod(round(plain(length)), 60)
        days, hours = divmod(hours, 24) if hours >= _MOST_HOURS and not (working and self.pauses) else (0, hours)
        return " ".join(f"{count:,} {unit}" for count, unit in ((days, "d"), (hours, "h"), (minutes, "min")) if count)

    def moment_text(self, moment: int) -> str:
        return self.span_text(moment) if self.instance.clock.origin is None else self.text(moment)

    def _put_off_setups(self, now: int) -> None:
        """The checker makes each as early as it can be. One that was not under way at a replan waits until then."""
        changeovers = self.changeovers
        changeovers.start = changeovers.start.copy()
        for line, rows in self.by_line():
            for row in rows.start + np.flatnonzero(~self.is_begun[rows] & (changeovers.start[rows] < now)):
                (end,) = self.breaks(line).around(np.array([now]), changeovers.time[row : row + 1])
                if end <= self.start[row]:
                    changeovers.start[row], changeovers.end[row] = now, end

    @cached_property
    def levels(self) -> dict[str, list[Level]]:
        """Of each resource, with a last level at the schedule's end."""
        found = {}
        for name, levels in levels_of(self).items():
            within = [level for level in levels if level.since < self.makespan] or levels[:1]
            found[name] = [*within, within[-1]._replace(since=self.makespan)]
        return found
