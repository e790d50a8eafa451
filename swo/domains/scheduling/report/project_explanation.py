"""Why a project ends when it does, and why its tasks are late."""

from fractions import Fraction
from itertools import pairwise
from typing import Any

from swo.domains.scheduling.check.exact import Exact, plain
from swo.domains.scheduling.check.resources import Level, charges
from swo.domains.scheduling.model.project import ProjectProblem
from swo.domains.scheduling.prepare.project_arrays import FlatProject
from swo.domains.scheduling.prepare.project_bounds import Bounds
from swo.domains.scheduling.report.explanation import Explanation, LateTask, ResourceLoad
from swo.domains.scheduling.report.link_delays import ProjectTimeline


def explain_project(project: ProjectProblem, result: Any) -> Explanation:
    timeline, flat = ProjectTimeline(project, result), FlatProject(project)
    bounds, tasks = Bounds.of(flat), timeline.outline.tasks
    late = (
        _late_task(timeline, task, due, Fraction(bounds.heads[task], flat.time.scale))
        for task, span in timeline.spans.items()
        if (due := tasks[task].due) is not None and span.end > due
    )
    loads = (_load(name, levels) for name, levels in timeline.levels().items())
    return Explanation._of(
        project,
        result,
        charges(project, timeline.spans),
        late,
        unavoidable=flat.cost.amount(bounds.cost),
        resources=tuple(sorted(loads, key=lambda load: -load.utilization)),
        critical_chain=tuple(tasks[task].name for task in timeline.critical_chain()),
    )


def _late_task(timeline: ProjectTimeline, task: int, due: Exact, earliest_start: Exact) -> LateTask:
    tasks, (start, end), say = timeline.outline.tasks, timeline.spans[task], timeline.dial.span
    work, (ready, predecessor), holder = tasks[task], timeline.ready(task), timeline.holder(task)
    unavoidable = min(end - due, max(0, earliest_start + work.duration - due))
    delays = {"predecessors": max(0, min(ready, start) - work.release), "resources": max(0, start - ready)}
    delays = {cause: time for cause, time in sorted(delays.items(), key=lambda item: -item[1]) if time}
    held_by = tuple(dict.fromkeys(tasks[other].name for other in (predecessor, holder) if other is not None))
    resources = ", ".join(timeline.outline.resources[resource] for resource in work.demands)
    phrases = {
        "predecessors": "" if predecessor is None else f"for its predecessors, last for {tasks[predecessor].name}",
        "resources": (f"for {resources}" if resources else "idle")
        + ("" if holder is None else f", until {tasks[holder].name} ended"),
    }
    sentences = [f"It is {say(unavoidable)} late in any schedule."] * (unavoidable > 0)
    waits = "; ".join(f"{say(time)} {phrases[cause]}" for cause, time in delays.items())
    sentences += [f"It waited {waits}."] * bool(delays)
    times = {cause: plain(time) for cause, time in delays.items()}
    return LateTask(work.name, None, plain(end - due), plain(unavoidable), times, held_by, " ".join(sentences))


def _load(name: str, levels: list[Level]) -> ResourceLoad:
    stretches = [(level, after.since - level.since) for level, after in pairwise(levels)]
    work = sum(level.used * length for level, length in stretches)
    offered = sum(level.capacity * length for level, length in stretches)
    return ResourceLoad(
        name, plain(work), plain(max(level.used for level in levels)), float(work / offered) if offered else 0
    )
