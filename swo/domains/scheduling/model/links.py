"""The ties between tasks, and from tasks to resources: their checks, and an order that keeps to them."""

from collections.abc import Iterator, Mapping
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import Any

from swo.domains.scheduling.model.instance import Instance
from swo.errors import InputError, show, suggest

_TASKS_NAMED = 20


def check_links(instance: Instance) -> None:
    tasks = instance.tasks
    for name, demands, predecessors in zip(tasks.name, tasks.demands, tasks.predecessors, strict=True):
        _check_names(name, "resource", demands or {}, instance.resources)
        _check_names(name, "predecessor", predecessors or {}, tasks.numbers)
    for name, steps in instance.resources.items():
        for one, other in pairwise(sorted(instance.clock.minutes(since) for since, _ in steps)):
            if one == other:
                raise InputError(f"the capacity of {show(name)} has two steps at {instance.clock.text(one)}")
    if faults := list(_excessive_demands(instance)):
        more = [f"and {len(faults) - _TASKS_NAMED:,} more"] * (len(faults) > _TASKS_NAMED)
        raise InputError("\n  ".join(faults[:_TASKS_NAMED] + more))
    instance.derived(topological_order)


def topological_order(instance: Instance) -> list[int]:
    """The tasks' numbers, each after those of its predecessors."""
    tasks = instance.tasks
    before = [[tasks.numbers[name] for name in names or ()] for names in tasks.predecessors]
    if all(max(others, default=-1) < task for task, others in enumerate(before)):
        return list(range(len(tasks)))
    try:
        return list(TopologicalSorter(dict(enumerate(before))).static_order())
    except CycleError as error:
        names = [show(tasks.name[task]) for task in error.args[1]]
        if len(names) > _TASKS_NAMED:
            names[_TASKS_NAMED - 1 : -1] = [f"({len(names) - _TASKS_NAMED:,} more)"]
        raise InputError(f"the predecessors form a cycle: {' -> '.join(names)}") from None


def _check_names(task: str, what: str, named: Mapping[str, Any], known: Mapping[str, Any]) -> None:
    if not named.keys() <= known.keys():
        name = next(name for name in named if name not in known)
        advice = suggest(name, known) if known else f"the project has no {what}s"
        raise InputError(f"task {show(task)}: unknown {what} {show(name)}; {advice}")


def _excessive_demands(instance: Instance) -> Iterator[str]:
    """A milestone holds nothing, whatever it demands."""
    tasks = instance.tasks
    peaks = {name: max(capacity for _, capacity in steps) for name, steps in instance.resources.items()}
    for name, duration, demands in zip(tasks.name, tasks.duration, tasks.demands, strict=True):
        for resource, demand in demands.items() if demands and duration else ():
            if demand > peaks[resource]:
                most = f"whose capacity is at most {peaks[resource]}"
                yield f"task {show(name)} needs {demand} of {show(resource)}, {most}"
