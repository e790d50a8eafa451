"""The layout of a project: a shop in working time, whose costs the timer works out in real time."""

from dataclasses import replace
from typing import Any

import numpy as np

from swo.domains.scheduling.check.exact import TICKS
from swo.domains.scheduling.check.timetable import Timetable
from swo.domains.scheduling.model.instance import TERMS, Instance, Tasks
from swo.domains.scheduling.model.lines import Line
from swo.domains.scheduling.model.schedule import ProjectSchedule
from swo.domains.scheduling.model.tasks import Task
from swo.domains.scheduling.prepare.projects.arrays import ProjectArrays
from swo.domains.scheduling.prepare.projects.bounds import Bounds
from swo.domains.scheduling.prepare.shops.arrays import NONE, ShopArrays
from swo.domains.scheduling.prepare.shops.bounds import ShopBounds
from swo.domains.scheduling.prepare.units import NEVER
from swo.domains.scheduling.replanning.changes import project_queues
from swo.domains.scheduling.replanning.runs import Run, minutes_of, row_of, schedule_of
from swo.domains.scheduling.replanning.search.layout import Layout
from swo.domains.scheduling.search.serial.methods import schedule_kept

_LINE = "the project"


class ProjectLayout(Layout):
    def _prepare(self) -> None:
        past, numbers = self.situation.past, self.instance.tasks.numbers
        self.project = project = ProjectArrays(self._amended(self._facts()))
        bounds = Bounds(project)
        self.lower_bound, self.infeasibility = (bounds.cost, bounds.infeasibility) if past.is_regular else (None, None)
        self.arrays = arrays = ShopArrays(self._as_shop())
        self.bounds, self.cost, self.is_local = ShopBounds(arrays), project.cost, False
        self.project_way = project.ways.first[arrays.option_task] + np.maximum(
            0, arrays.usage_mode[arrays.option_usage]
        )
        self.mode_of, self._queues = project.ways.mode[self.project_way], self.instance.derived(project_queues)
        self.queue_of = np.array([self._queues.get(name, NONE) for name in numbers], np.int64)[arrays.option_task]
        release = project.real_release.copy()  # No end is earlier, which gives the past its real ends.
        release[[numbers[name] for name in past.runs]] = [self._real(run.end) for run in past.runs.values()]
        self.limits = np.column_stack([release, project.real_due, project.real_deadline, project.late_rate])
        since = np.concatenate([[-NEVER], project.working.pause_at + 1, [NEVER]])
        self.pauses = np.column_stack([since, np.append(project.working.paused, 0)])

    def _facts(self) -> dict[str, dict[str, Any]]:
        """A task that is done holds nothing, but has used up its part of the budgets."""
        instance, past, now = self.instance, self.situation.past.runs, self.situation.now
        timetable = Timetable(instance, schedule_of(instance, past.values()))
        releases = zip(instance.tasks.name, timetable.facts.release.tolist(), strict=True)
        facts: dict[str, dict[str, Any]] = {name: {"release": minutes_of(max(now, each))} for name, each in releases}
        for name, run in past.items():
            start, demands = max(0, run.start), timetable.demands[timetable.row_of[name]]
            facts[name] = {
                "release": 0,
                "duration": minutes_of(max(0, int(timetable.worked(run.end) - timetable.worked(start)))),
                "demands": {each: demands[each] for each in demands if run.end > now or each in instance.budgets},
            }
        return facts

    def _as_shop(self) -> Instance:
        project, names, ways = self.project, self.instance.tasks.name, self.project.ways
        durations, resources = project.duration.tolist(), self.instance.resources

        def mode(way: int) -> dict[str, Any]:
            demands = {name: amount for name, amount in (ways.demands[way] or {}).items() if name in resources}
            return {"line": _LINE, "duration": durations[way], "demands": demands}

        def links(task: int) -> dict[str, Any]:
            arcs = project.arcs[0][task].items()
            return {names[each]: {"type": project.link_types.get((each, task), "FS"), "lag": lag} for each, lag in arcs}

        def steps(name: str) -> Any:
            real = sorted((self.instance.clock.minutes(since), level) for since, level in resources[name])
            return tuple(
                {int(project.working.until(project.time.count(max(0, at)))): level for at, level in real}.items()
            )

        tasks = [
            Task(
                name,
                modes=list(map(mode, range(*ways.first[task : task + 2].tolist()))),
                predecessors=links(task),
                release=project.release.item(task),
                fixed={"line": _LINE, "start": start} if (start := project.fixed_start.item(task)) < NEVER else None,
            )
            for task, name in enumerate(names)
        ]
        return Instance(
            tasks=Tasks.of(tasks),
            has_lines=True,
            lines=[Line(_LINE)],
            resources={name: steps(name) for name in resources},
            objective=dict.fromkeys(TERMS, 0),
            start=None,
            timezone=None,
        )

    def _latest_ends(self) -> Any:
        return self.project.working.until(np.minimum(self.project.real_due, self.project.real_deadline))

    def _real(self, ticks: int) -> int:
        return ticks * self.project.time.scale // TICKS

    def _count(self, ticks: int) -> int:
        return int(self.project.working.until(self._real(ticks)))

    def _queue(self, run: Run) -> int:
        return self._queues.get(run.name, NONE)

    def _schedule(self, kept: Any) -> ProjectSchedule:
        _, ways, _, _, ends, _ = kept
        past, problem = self.situation.past.runs, self.situation.problem
        schedule = schedule_kept(problem, self.project, (ends, self.project_way[ways]))  # type: ignore[arg-type]
        rows = (row_of(self.instance.clock, past[row.name]) if row.name in past else row for row in schedule.tasks)
        return replace(schedule, tasks=tuple(rows))
