"""The ties between tasks, and from tasks to jobs and resources: their checks, and an order that keeps to them."""

from collections.abc import Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import chain, filterfalse, pairwise
from typing import Any

from swo.domains.scheduling.model.instance import Instance
from swo.errors import InputError, show, suggest

_TASKS_NAMED = 20


def check_links(instance: Instance) -> None:
    tasks = instance.tasks
    jobs, supplies = instance.jobs.numbers, instance.derived(_peaks)
    for name in sorted(instance.resources.keys() & instance.budgets.keys()):
        raise InputError(f"{show(name)} is both a resource and a budget; each needs a name of its own")
    members = set(tasks.job) - {None}
    mode_demands = [modes and [name for mode in modes for name in mode.get("demands", ())] for modes in tasks.modes]
    for what, column, known in (
        ("resource", tasks.demands, supplies),
        ("resource", mode_demands, supplies),
        ("predecessor", tasks.predecessors, tasks.numbers),
        ("job", () if jobs.keys() >= members else [job and (job,) for job in tasks.job], jobs),
    ):
        _check_names(tasks.name, what, column, known)
    for name, job, cost in zip(tasks.name, tasks.job, tasks.reject_cost, strict=True) if members else ():
        if job and cost is not None:
            advice = f"give the reject_cost to {show(job)}"
            raise InputError(f"task {show(name)}: a job's tasks are left out together; {advice}")
    for job in sorted(jobs.keys() - members):
        raise InputError(f"job {show(job)} has no tasks")
    for name, steps in instance.resources.items():
        for one, other in pairwise(sorted(instance.clock.minutes(since) for since, _ in steps)):
            if one == other:
                raise InputError(f"the capacity of {show(name)} has two steps at {instance.clock.text(one)}")
    if faults := list(_excessive_demands(instance)):
        more = [f"and {len(faults) - _TASKS_NAMED:,} more"] * (len(faults) > _TASKS_NAMED)
        raise InputError("\n  ".join(faults[:_TASKS_NAMED] + more))
    if any(tasks.predecessors):
        instance.derived(topological_order)


def topological_order(instance: Instance) -> list[int]:
    """The tasks' numbers, each after those of its predecessors."""
    tasks, links = instance.tasks, instance.links
    if (links.before < links.after).all():
        return list(range(len(tasks)))
    before = [[tasks.numbers[name] for name in names or ()] for names in tasks.predecessors]
    try:
        return list(TopologicalSorter(dict(enumerate(before))).static_order())
    except CycleError as error:
        names = [show(tasks.name[task]) for task in error.args[1]]
        if len(names) > _TASKS_NAMED:
            names[_TASKS_NAMED - 1 : -1] = [f"({len(names) - _TASKS_NAMED:,} more)"]
        raise InputError(f"the predecessors form a cycle: {' -> '.join(names)}") from None


def _check_names(tasks: Sequence[str], what: str, column: Sequence[Any], known: Mapping[str, Any]) -> None:
    for name in filterfalse(known.__contains__, chain.from_iterable(filter(None, column))):
        task = next(task for task, named in zip(tasks, column, strict=True) if name in (named or ()))
        advice = suggest(name, known) if known else f"the problem has no {what}s"
        raise InputError(f"task {show(task)}: unknown {what} {show(name)}; {advice}")


def excess_in(instance: Instance, task: int, mode: int, duration: Any) -> str | None:
    """Why a way to run a task can never be used. A milestone holds nothing, but it does use up budgets."""
    peaks = instance.derived(_peaks)
    for name, demand in instance.demands_in(task, mode).items():
        if demand > peaks[name] and name in instance.budgets:
            return f"needs {demand} of {show(name)}, whose budget is {peaks[name]}"
        if demand > peaks[name] and duration:
            return f"needs {demand} of {show(name)}, whose capacity is at most {peaks[name]}"
    return None


def _peaks(instance: Instance) -> dict[str, float]:
    return {name: max(level for _, level in steps) for name, steps in instance.resources.items()} | {**instance.budgets}


def _excessive_demands(instance: Instance) -> Iterator[str]:
    tasks = instance.tasks
    for task, (name, modes) in enumerate(zip(tasks.name, tasks.modes, strict=True)) if instance.derived(_peaks) else ():
        if modes or tasks.demands[task]:
            by_line = tasks.durations[task] or {"": tasks.duration[task]}
            durations = [mode["duration"] for mode in modes] if modes else by_line.values()
            causes = [excess_in(instance, task, mode, duration) for mode, duration in enumerate(durations)]
            if all(causes):
                yield f"task {show(name)} {'has no mode that it may use: the first ' * bool(modes)}{causes[0]}"
