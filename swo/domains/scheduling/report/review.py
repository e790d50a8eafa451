"""A checked schedule, which its explanation, its chart and its table all draw on."""

from functools import cached_property
from typing import Any

from swo import validate
from swo.domains.scheduling.check.changeovers import Changeovers
from swo.domains.scheduling.check.exact import plain
from swo.domains.scheduling.check.resources import Level, levels_of
from swo.domains.scheduling.check.rules import verdict_on
from swo.domains.scheduling.check.timetable import Timetable
from swo.domains.scheduling.model.problems import Problem
from swo.domains.scheduling.report.wording import unit_of
from swo.result import solution_of


class Review(Timetable):
    """`result` may be a bare schedule."""

    def __init__(self, problem: Any, result: Any) -> None:
        if not isinstance(problem, Problem):
            validate.refuse("the problem", problem, "a SchedulingProblem or a ProjectProblem")
        super().__init__(problem._instance, solution_of(result))
        self.result, self.changeovers = result, Changeovers(self)
        self.unit, self._working_unit = unit_of(problem), unit_of(problem, working=True)
        self.verdict = verdict_on(self, self.changeovers)

    def span_text(self, length: int, *, working: bool = False) -> str:
        if unit := self._working_unit if working else self.unit:
            return unit.text(plain(length))
        return f"{round(plain(length), 6):,}" + " min" * (self.instance.clock.origin is not None)

    def moment_text(self, moment: int) -> str:
        return self.span_text(moment) if self.instance.clock.origin is None else self.text(moment)

    @cached_property
    def levels(self) -> dict[str, list[Level]]:
        """Of each resource, with a last level at the schedule's end."""
        found = {}
        for name, levels in levels_of(self).items():
            within = [level for level in levels if level.since < self.makespan] or levels[:1]
            found[name] = [*within, within[-1]._replace(since=self.makespan)]
        return found
