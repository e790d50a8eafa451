"""A project's schedule in plain numbers, and what held each task up."""

from typing import Any

from swo.domains.scheduling.check.exact import Exact
from swo.domains.scheduling.check.resources import Level, levels_of
from swo.domains.scheduling.model.project import ProjectProblem
from swo.domains.scheduling.model.project_schedule import by_task, spans_in
from swo.domains.scheduling.report.explanation import solution_of
from swo.drawing.chart import Dial


class ProjectTimeline:
    def __init__(self, project: ProjectProblem, result: Any) -> None:
        self.outline, self.dial = project._outline, Dial(project._clock)
        self.spans = by_task(project, spans_in(project, solution_of(result)))
        self.end = max((span.end for span in self.spans.values()), default=0)
        self._ending: dict[tuple[Exact, int], int] = {}  # by time and resource: a task that frees it
        for task, span in self.spans.items():
            for resource in self.outline.tasks[task].demands if span.start < span.end else ():
                self._ending[span.end, resource] = task

    def levels(self) -> dict[str, list[Level]]:
        """Of each resource, with a last level at the schedule's end."""
        found = {}
        for name, levels in zip(self.outline.resources, levels_of(self.outline, self.spans), strict=True):
            within = [level for level in levels if level.since < self.end] or levels[:1]
            found[name] = [*within, within[-1]._replace(since=self.end)]
        return found

    def ready(self, task: int) -> tuple[Exact, int | None]:
        """When its release and its predecessors let it start, and the predecessor that decided that."""
        work = self.outline.tasks[task]
        ends = [(self.spans[other].end + lag, other) for other, lag in work.lags.items() if other in self.spans]
        latest = max(ends, default=None)
        return latest if latest and latest[0] >= work.release else (work.release, None)

    def holder(self, task: int) -> int | None:
        """The predecessor that it waited for last or, if it waited on, a task whose end freed one of its resources."""
        start, (ready, predecessor) = self.spans[task].start, self.ready(task)
        if start <= ready:
            return predecessor
        freed = (self._ending.get((start, resource)) for resource in self.outline.tasks[task].demands)
        return next((other for other in freed if other is not None), None)

    def critical_chain(self) -> list[int]:
        chain: list[int] = []
        task = max(self.spans, key=lambda task: self.spans[task].end, default=None)
        while task is not None and len(chain) < len(self.spans):  # An invalid schedule can lead round in a circle.
            chain.append(task)
            task = self.holder(task)
        return list(dict.fromkeys(chain))[::-1]
