"""A shop from PyJobShop's ProblemData. PyJobShop itself is not imported."""

from collections import Counter
from typing import Any, NoReturn

from swo import validate
from swo.domains.scheduling.model.lines import Line
from swo.domains.scheduling.model.tasks import Job, Task
from swo.errors import InputError

_UNLIMITED = 2**42
_LINKS = {"end_before_start": "FS", "start_before_start": "SS", "end_before_end": "FF", "start_before_end": "SF"}
_TERMS = {
    "weight_makespan": "makespan",
    "weight_tardy_jobs": "late_tasks",
    "weight_total_flow_time": "flow_time",
    "weight_total_tardiness": "tardiness",
    "weight_total_earliness": "earliness",
    "weight_total_setup_time": "setup",
}


def shop_arguments(data: Any) -> dict[str, Any]:
    if not all(hasattr(data, part) for part in ("jobs", "resources", "tasks", "modes", "constraints", "objective")):
        validate.refuse("data", data, "PyJobShop's ProblemData, which model.data() returns")
    for name, given in (vars(data.constraints) | vars(data.objective)).items():
        if given and name not in (*_LINKS, *_TERMS, "setup_times"):
            _refuse("the model", name)
    objective = {term: getattr(data.objective, name, 0) for name, term in _TERMS.items()}
    if objective["flow_time"] and any(task.job is None for task in data.tasks):
        _refuse("the model", "a flow time beside tasks that have no job")
    tasks, jobs, resources = _names("task", data.tasks), _names("job", data.jobs), _names("resource", data.resources)
    lines, capacities = _resources(data, resources, tasks)
    modes: list[list[dict[str, Any]]] = [[] for _ in tasks]
    for mode in data.modes:
        held = dict(zip((resources[number] for number in mode.resources), mode.demands, strict=True))
        if len(machines := [name for name in held if name not in capacities]) != 1:
            _refuse(f"task {tasks[mode.task]!r}", f"a mode on {len(machines)} machines")
        demands = {name: amount for name, amount in held.items() if name in capacities}
        modes[mode.task].append({"line": machines[0], "duration": mode.duration, "demands": demands})
    links = _links(data, tasks)
    return {
        "lines": lines,
        "tasks": [_task(jobs, *each) for each in zip(tasks, data.tasks, modes, links, strict=True)],
        "jobs": [
            Job(name, release=job.release_date, due=job.due_date, weight=job.weight, deadline=_limit(job.deadline))
            for name, job in zip(jobs, data.jobs, strict=True)
        ],
        "resources": capacities,
        "objective": objective,
    }


def _refuse(place: str, what: str) -> NoReturn:
    raise InputError(f"{place} has {what}, which swo does not offer yet")


def _limit(moment: int) -> int | None:
    return moment if moment < _UNLIMITED else None


def _names(noun: str, items: Any) -> list[str]:
    """Those that are missing or repeated are numbered."""
    counts = Counter(item.name for item in items)
    return [
        item.name if item.name and counts[item.name] == 1 else f"{item.name or noun} {number}"
        for number, item in enumerate(items)
    ]


def _resources(data: Any, names: list[str], tasks: list[str]) -> tuple[list[Line], dict[str, int]]:
    setups: list[dict[str, dict[str, int]]] = [{} for _ in names]
    for setup in data.constraints.setup_times:
        setups[setup.machine].setdefault(tasks[setup.task1], {})[tasks[setup.task2]] = setup.duration
    lines, capacities = [], {}
    for name, resource, table in zip(names, data.resources, setups, strict=True):
        kind, place = type(resource).__name__, f"resource {name!r}"
        if kind not in ("Machine", "Renewable"):
            _refuse(place, f"the type {kind}")
        if getattr(resource, "no_idle", False):
            _refuse(place, "no_idle")
        if resource.breaks and (table or kind == "Renewable"):  # There, a setup goes on during a break.
            _refuse(place, "breaks beside setups or a capacity")
        if kind == "Machine":
            lines.append(Line(name, setups=table or None, breaks=resource.breaks))
        else:
            capacities[name] = resource.capacity
    return lines, capacities


def _links(data: Any, tasks: list[str]) -> list[dict[str, Any]]:
    links: list[dict[str, Any]] = [{} for _ in tasks]
    for name, kind in _LINKS.items():
        for given in getattr(data.constraints, name):
            link = links[given.task2].setdefault(tasks[given.task1], {"type": kind, "lag": given.delay})
            if link["type"] != kind:
                _refuse(f"task {tasks[given.task2]!r}", f"two kinds of link from {tasks[given.task1]!r}")
            link["lag"] = max(link["lag"], given.delay)
    return links


def _task(jobs: list[str], name: str, task: Any, modes: list[dict[str, Any]], links: dict[str, Any]) -> Task:
    for rule in (rule for rule in ("allow_idle", "optional") if getattr(task, rule)):
        _refuse(f"task {name!r}", rule)
    by_line = {mode["line"]: mode["duration"] for mode in modes if not mode["demands"]}
    ways: dict[str, Any] = {"durations": by_line} if len(by_line) == len(modes) else {"modes": modes}
    return Task(
        name,
        **ways,
        job=None if task.job is None else jobs[task.job],
        predecessors=links,
        release=task.earliest_start,
        deadline=_limit(task.latest_end),
        resumable=task.allow_breaks,
        windows=_windows(name, task, modes) if task.earliest_end or task.latest_start < _UNLIMITED else None,
    )


def _windows(name: str, task: Any, modes: list[dict[str, Any]]) -> dict[str, list[tuple[int, int]]]:
    """An earliest end and a latest start make a window wherever the task's length is known."""
    rule = "earliest_end" if task.earliest_end else "latest_start"
    if task.allow_breaks:
        _refuse(f"task {name!r}", f"{rule} beside allow_breaks")
    lengths = {mode["line"]: mode["duration"] for mode in modes}
    if any(lengths[mode["line"]] != mode["duration"] for mode in modes):
        _refuse(f"task {name!r}", f"{rule} beside several durations on one machine")
    spans = {line: (max(0, task.earliest_end - each), task.latest_start + each) for line, each in lengths.items()}
    return {line: [span] * (span[0] <= span[1]) for line, span in spans.items()}
