"""What is left to plan, as a problem of its own for the usual searches. They count no moves, but are the strongest.

It need only come close, since its schedule is timed and checked again against the whole.
"""

import warnings
from dataclasses import replace
from typing import Any

import numpy as np

from swo.domains.scheduling.check.calendar import ticks
from swo.domains.scheduling.check.exact import exact, plain
from swo.domains.scheduling.check.resources import levels_of, spending
from swo.domains.scheduling.check.timetable import Timetable
from swo.domains.scheduling.model.problems import Problem, SchedulingProblem
from swo.domains.scheduling.model.tasks import changed, link_of
from swo.domains.scheduling.replanning.runs import Runs, moment_of, schedule_of
from swo.errors import InputError, InputWarning


def remainder_of(problem: Problem, settled: Runs, now: int) -> Problem | None:
    """None if the past has left too little of a budget for some task."""
    instance = problem._instance
    timetable = Timetable(instance, schedule_of(instance, settled.values()))
    tasks = [_after(timetable, task, now) for task in problem.tasks if task.name not in settled]
    parts: dict[str, Any] = {"tasks": tasks, "resources": {**problem.resources, **_free_capacities(timetable, now)}}
    if instance.clock.has_dates:
        parts["start"] = moment_of(instance.clock, timetable.facts.opening if instance.has_lines else 0)
    if isinstance(problem, SchedulingProblem):
        open_jobs, begun_jobs = {task.job for task in tasks}, set(timetable.of_tasks(instance.tasks.job))
        jobs = (job for job in problem.jobs if job.name in open_jobs)
        parts["jobs"] = [changed(job, reject_cost=None) if job.name in begun_jobs else job for job in jobs]
        parts["lines"] = [
            _line_after(timetable, line, rows, now)
            for line, (_, rows) in zip(problem.lines, timetable.by_line(), strict=False)
        ]
    else:
        spent = spending(timetable)
        parts["budgets"] = {name: plain(max(0, exact(each) - spent[name])) for name, each in problem.budgets.items()}
    with warnings.catch_warnings(action="ignore", category=InputWarning):  # The whole has had its warnings.
        try:
            return replace(problem, **parts)
        except InputError:
            return None


def _after(timetable: Timetable, task: Any, now: int) -> Any:
    """Links from settled tasks become its release."""
    instance, links = timetable.instance, dict(task.predecessors or {})
    release = own = timetable.facts.release.item(instance.tasks.numbers[task.name])
    for name in links.keys() & timetable.row_of.keys():
        (kind, lag), row = link_of(links.pop(name)), timetable.row_of[name]
        since, gap = (timetable.start if kind[0] == "S" else timetable.end)[row : row + 1], ticks(instance.clock, lag)
        ready = timetable.pauses.around(since, np.array([gap])) if timetable.pauses and gap > 0 else since + gap
        release = max(release, int(ready[0]) if kind[1] == "S" else 0)
    release = release if instance.has_lines else max(release, now)
    later = {"release": moment_of(instance.clock, release)} if release > own else {}
    return changed(task, predecessors=links or None, **later)


def _line_after(timetable: Timetable, line: Any, rows: slice, now: int) -> Any:
    available = max([now, timetable.opens(line), *timetable.end[rows].tolist()])
    family = timetable.tasks.family[timetable.task[rows.stop - 1]] if rows.start < rows.stop else line.initial_family
    return changed(line, available=moment_of(timetable.instance.clock, available), initial_family=family)


def _free_capacities(timetable: Timetable, now: int) -> dict[str, Any]:
    """Of the resources that settled tasks still hold, unless some demand would then never fit."""
    found, clock = {}, timetable.instance.clock
    for name, levels in levels_of(timetable).items():
        first = max(index for index, level in enumerate(levels) if level.since <= now or not index)
        if name not in timetable.instance.rosters and any(level.used for level in levels[first:]):
            peak, last = max(level.capacity for level in levels), levels[-1]
            steps = {max(now, level.since): max(0, level.capacity - level.used) for level in levels[first:]}
            if last.capacity == peak:
                found[name] = [(moment_of(clock, since), plain(free)) for since, free in steps.items()]
    return found
