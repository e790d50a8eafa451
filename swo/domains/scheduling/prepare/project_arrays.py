"""A project in whole numbers, as the search and the bounds read it."""

from collections.abc import Iterator
from functools import partial
from itertools import chain
from typing import Any

import numpy as np

from swo.domains.scheduling.model.links import Outline
from swo.domains.scheduling.model.project import ProjectProblem
from swo.domains.scheduling.model.project_schedule import ProjectSchedule, TimedTask
from swo.domains.scheduling.prepare.packing import Packing
from swo.domains.scheduling.prepare.units import MOST, MOST_DECIMAL, Longs, Unit, fraction, refuse_overflow
from swo.errors import show

NEVER = 2**61
# Finding the arcs that others imply takes a bit for each pair of tasks.
_MOST_TASKS_TO_THIN = 20_000

Arcs = list[dict[int, int]]  # by task: {other task: lag}


class FlatProject:
    """`arcs` holds each task's predecessors, and then each task's successors."""

    def __init__(self, problem: ProjectProblem) -> None:
        self.problem, outline = problem, problem._outline
        tasks, self.sequence = outline.tasks, outline.sequence
        self._choose_units(outline)
        time = self.time
        self.duration = time.counts([task.duration for task in tasks])
        self.release = time.counts([task.release for task in tasks])
        self.due = np.array(
            [NEVER if task.due is None else min(NEVER, time.count(task.due)) for task in tasks], np.int64
        )
        before = [{other: time.count(lag) for other, lag in task.lags.items()} for task in tasks]
        before = _thinned(before, self.sequence) if len(tasks) <= _MOST_TASKS_TO_THIN else before
        self.arcs = before, _reversed(before)
        self.packing = Packing(outline, time)

    def schedule(self, ends: Longs) -> ProjectSchedule:
        rows = zip(self.problem.tasks, (ends - self.duration).tolist(), ends.tolist(), strict=True)
        moment = partial(self.time.moment, clock=self.problem._clock)
        runs = tuple(TimedTask(task.name, moment(start), moment(end)) for task, start, end in rows)
        return ProjectSchedule(runs, _project=self.problem)

    def _choose_units(self, outline: Outline) -> None:
        tasks, terms = outline.tasks, {term: fraction(rate) for term, rate in self.problem.objective.items()}
        lengths = [task.duration + max(task.lags.values(), default=0) for task in tasks]
        waits = [task.release for task in tasks] + [step.since for steps in outline.capacities for step in steps]
        dues = [task.due for task in tasks if task.due]
        parts = (each for task in tasks for each in (task.duration, *task.lags.values()))
        self.time = time = Unit.fitting(chain(parts, waits, dues))
        # No task ends later than this in either direction, nor is later than this past its due date.
        span = time.count(max(waits, default=0) + sum(lengths) + sum(sum(task.lags.values()) for task in tasks))
        span -= time.count(min([0, *dues]))
        if span > (MOST // 2 if time.scale == 1 else MOST_DECIMAL):
            refuse_overflow(_amounts(self.problem), "times", time.scale > 1)
        rates = [0 if task.due is None else terms["tardiness"] * task.weight for task in tasks]
        rate = Unit.fitting([*rates, terms["makespan"]])
        self.cost = Unit(rate.scale * time.scale)
        if (span + 1) * rate.count(sum(rates) + terms["makespan"]) > MOST:
            refuse_overflow(_amounts(self.problem), "costs", self.cost.scale > 1)
        self.late_rate, self.makespan_rate = rate.counts(rates), rate.count(terms["makespan"])


def _amounts(problem: ProjectProblem) -> Iterator[tuple[str, Any]]:
    yield from ((f"objective: {term}", rate) for term, rate in problem.objective.items())
    for task in problem._outline.tasks:
        fields = {"duration": task.duration, "release": task.release, "due": min(0, task.due or 0)}
        fields |= {"weight": task.weight, "a lag": max(task.lags.values(), default=0)}
        yield from ((f"task {show(task.name)}: {field}", value) for field, value in fields.items())
    for name, steps in zip(problem.resources, problem._outline.capacities, strict=True):
        yield f"the time of a step of {show(name)}", steps[-1].since


def _thinned(before: Arcs, sequence: list[int]) -> Arcs:
    """Without the arcs of no lag that other arcs imply."""
    ancestors = [0] * len(before)  # as bits
    thinned: Arcs = [{} for _ in before]
    for task in sequence:
        implied = 0
        for other in before[task]:
            implied |= ancestors[other]
        thinned[task] = {other: lag for other, lag in before[task].items() if lag or not implied >> other & 1}
        ancestors[task] = implied | sum(1 << other for other in thinned[task] if not implied >> other & 1)
    return thinned


def _reversed(before: Arcs) -> Arcs:
    after: Arcs = [{} for _ in before]
    for task, arcs in enumerate(before):
        for other, lag in arcs.items():
            after[other][task] = lag
    return after
