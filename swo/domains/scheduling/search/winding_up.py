"""What follows a search, and has to fit within its time limit: decoding the schedule and checking it."""

from swo.budget import Budget
from swo.domains.scheduling.check.timetable import Facts
from swo.domains.scheduling.model.instance import Instance

_MANY_TASKS = 1000
_SECONDS_A_TASK = 3e-6
_SECONDS_A_LINK = 2e-6


def leave_time_to_check(instance: Instance, budget: Budget) -> None:
    instance.derived(Facts)  # Now, so that Ctrl-C is not kept waiting for it.
    tasks = instance.tasks
    if len(tasks) >= _MANY_TASKS:
        links = sum(map(len, filter(None, [*tasks.predecessors, *tasks.demands])))
        budget.reserve(_SECONDS_A_TASK * len(tasks) + _SECONDS_A_LINK * links)
