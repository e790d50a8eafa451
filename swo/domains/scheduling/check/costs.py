"""What a schedule costs, term by term, from the model alone and in exact arithmetic."""

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from swo.domains.scheduling.check.exact import Exact, exact
from swo.domains.scheduling.model.plant import SchedulingProblem
from swo.domains.scheduling.model.schedule import Schedule, ScheduledTask
from swo.domains.scheduling.model.tasks import Line, Task


class Visit(NamedTuple):
    """A task in its place on a line."""

    run: ScheduledTask
    start: Exact
    end: Exact
    task: Task
    line: Line
    before: ScheduledTask | None
    family_before: str | None
    setup: float | None  # its time; None is forbidden
    setup_cost: float  # what the setup term counts for it


class Charge(NamedTuple):
    task: str
    term: str  # one of the objective's, "costs" or "reject_cost"
    cost: Exact


def visits_of(problem: SchedulingProblem, schedule: Schedule) -> list[list[Visit]]:
    """Line by line, in running order. A run of an unknown task is left out."""
    tasks = {task.name: task for task in problem.tasks}
    lines = {line.name: line for line in problem.lines}
    known = Schedule(tuple(run for run in schedule.tasks if run.name in tasks))
    return [list(_walk(problem, tasks, lines.get(name) or Line(name), runs)) for name, runs in known.by_line().items()]


def charges(problem: SchedulingProblem, schedule: Schedule, visits: list[list[Visit]]) -> Iterator[Charge]:
    """Every cost that is not 0. The makespan falls on the task that ends last."""
    rates = {term: exact(weight) for term, weight in problem.objective.items() if weight}
    for visit in chain.from_iterable(visits):
        task = visit.task
        if visit.setup_cost and "setup" in rates:
            yield Charge(task.name, "setup", rates["setup"] * exact(visit.setup_cost))
        if "flow_time" in rates or (task.due is not None and visit.run.end > task.due):
            for term, quantity in _timing_quantities(task, visit.end):
                if quantity and term in rates:
                    yield Charge(task.name, term, rates[term] * quantity)
        if task.costs and task.costs.get(visit.line.name):
            yield Charge(task.name, "costs", exact(task.costs[visit.line.name]))
    if visits and "makespan" in rates:
        last = max((visit.run for line in visits for visit in line), key=lambda run: run.end)
        yield Charge(last.name, "makespan", rates["makespan"] * exact(last.end))
    rejected = set(schedule.rejected)
    for task in problem.tasks:
        if task.reject_cost and task.name in rejected:
            yield Charge(task.name, "reject_cost", exact(task.reject_cost))


def _walk(problem: SchedulingProblem, tasks: dict[str, Task], line: Line, runs: list[ScheduledTask]) -> Iterator[Visit]:
    times, costs = problem.setups_on(line), problem.setup_costs
    before, family = None, line.initial_family
    for run in runs:
        task = tasks[run.name]
        time = 0 if family is None else times.get(family, {}).get(str(task.family), 0)
        cost = time if family is None or costs is None else costs.get(family, {}).get(str(task.family), 0)
        if time is None or cost is None:
            time, cost = None, 0
        yield Visit(run, exact(run.start), exact(run.end), task, line, before, family, time, cost)
        before, family = run, task.family


def _timing_quantities(task: Task, end: Exact) -> Iterator[tuple[str, Exact]]:
    weight = exact(task.weight)
    yield "flow_time", weight * (end - exact(task.release))
    if task.due is not None and end > exact(task.due):
        yield "tardiness", weight * (end - exact(task.due))
        yield "late_tasks", weight
