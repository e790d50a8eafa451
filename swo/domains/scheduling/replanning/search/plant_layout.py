"""The layout of a plant or a shop."""

from copy import copy
from dataclasses import replace
from typing import Any

import numpy as np

from swo.domains.scheduling.check.exact import TICKS
from swo.domains.scheduling.check.timetable import Timetable
from swo.domains.scheduling.model.lines import Line
from swo.domains.scheduling.model.schedule import Schedule
from swo.domains.scheduling.prepare.shops.arrays import NONE, ShopArrays
from swo.domains.scheduling.prepare.shops.bounds import ShopBounds
from swo.domains.scheduling.replanning.runs import Run, minutes_of, row_of, schedule_of
from swo.domains.scheduling.replanning.search.layout import Layout
from swo.domains.scheduling.search.shops.methods import schedule_kept


class PlantLayout(Layout):
    def _prepare(self) -> None:
        situation, instance = self.situation, self.instance
        known = [line.name for line in instance.lines]
        gone = [name for name in dict.fromkeys(run.line for run in situation.past.runs.values()) if name not in known]
        facts = self._facts()
        for task in situation.problem.tasks if gone else ():  # "Every line" does not mean those.
            if task.duration is not None:
                facts.setdefault(task.name, {"duration": None, "durations": dict.fromkeys(known, task.duration)})
        lines = [*instance.lines, *(Line(str(name)) for name in gone)]
        self.arrays = arrays = ShopArrays(self._amended(facts, lines=lines, jobs=self._jobs()))
        self.cost, self.queue_of, self.mode_of = arrays.cost, arrays.option_line, arrays.usage_mode[arrays.option_usage]
        self.is_local = not (len(arrays.demands) or instance.has_loose_links)
        self._bound()
        families = dict(zip(instance.tasks.family, arrays.families.of_task.tolist(), strict=False))
        begun = (situation.begun_setups.get(line.name) for line in lines)
        self.begun_setups = [(families[each[0]], self._count(each[1])) if each else (NONE, 0) for each in begun]

    def _facts(self) -> dict[str, dict[str, Any]]:
        """A task that is running holds its resources, and none over a pause."""
        past, facts = self.situation.past, {}
        timetable = Timetable(self.instance, schedule_of(self.instance, past.runs.values()))
        for name, run in past.runs.items():
            row, start = timetable.row_of[name], max(0, run.start)
            demands, length = timetable.demands[row] if run.end > self.situation.now else None, run.end - start
            if demands:
                breaks = timetable.breaks(timetable.lines[timetable.line[row]])
                length -= int(breaks.before(run.end) - breaks.before(start))
            durations = {run.line: minutes_of(max(0, length))}
            facts[name] = {"duration": None, "durations": durations, "demands": demands, "resumable": True}
        return facts

    def _jobs(self) -> Any:
        """One that has begun cannot be left out, and if all of it has, its deadline is beyond help."""
        jobs, tasks, past = self.instance.jobs, self.instance.tasks, self.situation.past.runs
        begun = {job for name, job in zip(tasks.name, tasks.job, strict=True) if name in past}
        to_come = {job for name, job in zip(tasks.name, tasks.job, strict=True) if name not in past}
        return replace(
            jobs,
            reject_cost=[None if job in begun else cost for job, cost in zip(jobs.name, jobs.reject_cost, strict=True)],
            deadline=[each if job in to_come else None for job, each in zip(jobs.name, jobs.deadline, strict=True)],
        )

    def _bound(self) -> None:
        """That of the shop in which no task to come is released before now."""
        arrays, later = self.arrays, copy(self.arrays)
        to_come = np.flatnonzero([name not in self.situation.past.runs for name in self.instance.tasks.name])
        later.release = arrays.release.copy()
        later.release[to_come] = np.maximum(arrays.release[to_come], self._count(self.situation.now))
        self.bounds, is_sound = ShopBounds(later), self.situation.past.is_regular
        waiting = int((arrays.flow_rate * (later.release - arrays.release)) @ self.bounds.must_run)
        self.lower_bound = self.bounds.cost + waiting if is_sound else None
        self.infeasibility = self.bounds.infeasibility if is_sound else None

    def _count(self, ticks: int) -> int:
        return ticks * self.arrays.time.scale // TICKS

    def _queue(self, run: Run) -> int:
        """The lines that have gone share one that no way leads to."""
        return self.arrays.line_numbers.get(str(run.line), self.arrays.line_count)

    def _schedule(self, kept: Any) -> Schedule:
        schedule, past = schedule_kept(self.situation.problem, self.arrays, kept[:5]), self.situation.past.runs  # type: ignore[arg-type]
        rows = (row_of(self.instance.clock, past[row.name]) if row.name in past else row for row in schedule.tasks)
        return replace(schedule, tasks=tuple(rows))
