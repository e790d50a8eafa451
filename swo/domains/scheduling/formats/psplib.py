"""Projects as the research libraries keep them: PSPLIB's .sm and .mm, and Patterson's .rcp. Tasks go by number."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

from swo.domains.scheduling.model.lines import MOST_RESOURCES
from swo.domains.scheduling.model.problems import ProjectProblem
from swo.domains.scheduling.model.tasks import MOST_PROJECT_TASKS, ProjectTask
from swo.errors import InputError, show
from swo.files.format import Format
from swo.files.source import Source

_PRECEDENCES, _REQUESTS, _CAPACITIES = b"PRECEDENCE RELATIONS", b"REQUESTS/DURATIONS", b"RESOURCE AVAILABILITIES"
_MOST_MODES = 1_000


class _Activity(NamedTuple):
    modes: list[tuple[int, list[int]]]  # each a duration and its demands
    successors: list[int]


class _Numbers:
    """Whole numbers from a stretch of a file, whatever its line breaks."""

    def __init__(self, text: bytes, start: int, end: int) -> None:
        self._text, self._position = text, start
        self._words = re.compile(rb"[^\s\x1a]+").finditer(text, start, end)

    def take(self, what: str, least: int = 0, most: int = 10**18) -> int:
        word = next(self._words, None)
        if word is None:
            raise self.fault(f"expected {what} after this; is the file cut short?")
        self._position = word.start()
        if not word[0].isdigit() or len(word[0]) > 19 or not least <= int(word[0]) <= most:
            span = least if least == most else f"{least} to {most:,}" if most < 10**18 else "a whole number"
            raise self.fault(f"{what} is {show(word[0].decode(errors='replace'))}; expected {span}")
        return int(word[0])

    def successors(self, task: int, count: int) -> list[int]:
        listed = self.take(f"the number of successors of task {task}", 0, count)
        return [self.take(f"a successor of task {task}", 1, count) for _ in range(listed)]

    def amounts(self, what: str, resources: int) -> list[int]:
        return [self.take(what) for _ in range(resources)]

    def mode(self, task: int, resources: int) -> tuple[int, list[int]]:
        return self.take(f"the duration of task {task}"), self.amounts(f"a demand of task {task}", resources)

    def finish(self, what: str) -> None:
        for word in islice(self._words, 1):
            self._position = word.start()
            raise self.fault(f"{show(word[0].decode(errors='replace'))} follows {what}; expected nothing more")

    def fault(self, cause: str) -> InputError:
        line = self._text.count(b"\n", 0, self._position) + 1
        return InputError(f"line {line}: {cause}")


def _read_patterson(source: Source) -> ProjectProblem:
    numbers = _Numbers(source.text, 0, len(source.text))
    count = numbers.take("the number of tasks", 0, MOST_PROJECT_TASKS)
    capacities = numbers.amounts("a capacity", numbers.take("the number of resources", 0, MOST_RESOURCES))
    activities = [
        _Activity([numbers.mode(task, len(capacities))], numbers.successors(task, count))
        for task in range(1, count + 1)
    ]
    numbers.finish(f"the last of the {count} tasks")
    return _project(capacities, [], activities)


def _read_psplib(source: Source) -> ProjectProblem:
    text = source.text
    count = _stated(text, "jobs", "the number of jobs", MOST_PROJECT_TASKS)
    resources = _stated(text, "- renewable", "the number of renewable resources", MOST_RESOURCES)
    budgets = (
        _stated(text, "- nonrenewable", "the number of budgets", MOST_RESOURCES) if b"- nonrenewable" in text else 0
    )
    if re.search(rb"- doubly constrained[ \t]*:[ \t]*0*[1-9]", text):
        raise InputError("the project has doubly constrained resources; state each as a resource and a budget")
    arcs, requests, limits = (_section(text, heading) for heading in (_PRECEDENCES, _REQUESTS, _CAPACITIES))
    activities = []
    for task in range(1, count + 1):
        for section in (arcs, requests):
            section.take("the next task's number", task, task)
        modes = []
        for mode in range(1, 1 + arcs.take(f"the number of modes of task {task}", 1, _MOST_MODES)):
            requests.take(f"the next mode of task {task}", mode, mode)
            modes.append(requests.mode(task, resources + budgets))
        activities.append(_Activity(modes, arcs.successors(task, count)))
    capacities, amounts = limits.amounts("a capacity", resources), limits.amounts("a budget", budgets)
    for section in (arcs, requests):
        section.finish(f"the last of the {count} tasks")
    limits.finish(f"the {resources + budgets} capacities")
    return _project(capacities, amounts, activities)


def _stated(text: bytes, label: str, what: str, most: int) -> int:
    line = re.search(rb"^[ \t]*%b[^:\n]{0,80}:" % label.encode(), text, re.M)
    if not line:
        raise InputError(f"found no line that starts with {label!r}, and gives {what}")
    return _Numbers(text, line.end(), len(text)).take(what, 0, most)


def _section(text: bytes, heading: bytes) -> _Numbers:
    """From below the titles of its columns to the next row of stars."""
    found = re.search(rb"%b:?\s*\n.*\n\s*-*" % heading.replace(b" ", b" ?"), text)
    if not found:
        raise InputError(f"found no section {heading.decode()}; is the file cut short?")
    end = text.find(b"*", found.end())
    return _Numbers(text, found.end(), end if end >= 0 else len(text))


def _project(capacities: list[int], amounts: list[int], activities: list[_Activity]) -> ProjectProblem:
    resources = {f"R{number}": capacity for number, capacity in enumerate(capacities, 1)}
    budgets = {f"N{number}": amount for number, amount in enumerate(amounts, 1)}
    return ProjectProblem(resources, _tasks([*resources, *budgets], activities), budgets=budgets)


def _tasks(resources: list[str], activities: list[_Activity]) -> Iterator[ProjectTask]:
    predecessors: list[dict[str, int]] = [{} for _ in activities]
    for number, activity in enumerate(activities, 1):
        for successor in activity.successors:
            predecessors[successor - 1][str(number)] = 0
    for number, (activity, lags) in enumerate(zip(activities, predecessors, strict=True), 1):
        modes: list[dict[str, Any]] = [
            {
                "duration": duration,
                "demands": {name: each for name, each in zip(resources, demands, strict=True) if each},
            }
            for duration, demands in activity.modes
        ]
        yield ProjectTask(str(number), predecessors=lags, **modes[0] if len(modes) == 1 else {"modes": modes})


PSPLIB = Format(
    name="psplib",
    extensions=(".sm", ".mm"),
    is_signed=True,
    holds=ProjectProblem,
    recognizes=lambda source: _PRECEDENCES in source.text[:8192],
    read=_read_psplib,
)
# It is nothing but numbers, as an edge list is, so only its name tells.
PATTERSON = Format(
    name="patterson",
    extensions=(".rcp",),
    is_signed=True,
    holds=ProjectProblem,
    recognizes=lambda source: source.name.endswith(".rcp"),
    read=_read_patterson,
)
