"""What follows a search, and has to fit within its time limit: decoding the schedule and checking it."""

from itertools import repeat

from swo.budget import Budget
from swo.domains.scheduling.check.timetable import Facts
from swo.domains.scheduling.model.instance import Instance
from swo.domains.scheduling.model.problems import SchedulingProblem
from swo.domains.scheduling.model.schedule import Schedule, ScheduledTask
from swo.domains.scheduling.prepare.floor_arrays import FloorArrays
from swo.domains.scheduling.prepare.units import Longs
from swo.machine import collector_paused

_MANY_TASKS = 1000
_SECONDS_A_TASK = 3e-6
_SECONDS_A_LINK = 2e-6


def leave_time_to_check(instance: Instance, budget: Budget) -> None:
    instance.derived(Facts)  # Now, so that Ctrl-C is not kept waiting for it.
    tasks = instance.tasks
    if len(tasks) >= _MANY_TASKS:
        links = sum(map(len, filter(None, [*tasks.predecessors, *tasks.demands])))
        budget.reserve(_SECONDS_A_TASK * len(tasks) + _SECONDS_A_LINK * links)


@collector_paused()
def schedule_from(problem: SchedulingProblem, arrays: FloorArrays, rows: Longs) -> Schedule:
    """`rows` hold task, line, start and end."""
    instance, is_rejected = problem._instance, rows[:, 1] == arrays.line_count
    runs, task_names, line_names = rows[~is_rejected], instance.tasks.name, list(arrays.line_numbers)
    moments = arrays.time.moments(runs[:, 2:].ravel(), instance.clock)
    names = map(task_names.__getitem__, runs[:, 0].tolist()), map(line_names.__getitem__, runs[:, 1].tolist())
    tasks = map(tuple.__new__, repeat(ScheduledTask), zip(*names, moments[::2], moments[1::2], strict=True))
    rejected = (task_names[task] for task in sorted(rows[is_rejected, 0].tolist()))
    return Schedule(tuple(tasks), tuple(rejected), _problem=problem)
