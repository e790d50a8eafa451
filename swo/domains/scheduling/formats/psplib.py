"""Projects as the research libraries keep them: PSPLIB's .sm, and Patterson's .rcp. Tasks are named by number."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from swo.domains.scheduling.model.lines import MOST_RESOURCES
from swo.domains.scheduling.model.problems import ProjectProblem
from swo.domains.scheduling.model.tasks import MOST_PROJECT_TASKS, ProjectTask
from swo.errors import InputError, show
from swo.files.format import Format
from swo.files.source import Source

_PRECEDENCES, _REQUESTS, _CAPACITIES = b"PRECEDENCE RELATIONS", b"REQUESTS/DURATIONS", b"RESOURCEAVAILABILITIES"


class _Activity(NamedTuple):
    duration: int
    demands: list[int]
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
        _Activity(
            numbers.take(f"the duration of task {task}"),
            numbers.amounts(f"a demand of task {task}", len(capacities)),
            numbers.successors(task, count),
        )
        for task in range(1, count + 1)
    ]
    numbers.finish(f"the last of the {count} tasks")
    return _project(capacities, activities)


def _read_psplib(source: Source) -> ProjectProblem:
    text = source.text
    count = _stated(text, "jobs", "the number of jobs", MOST_PROJECT_TASKS)
    resources = _stated(text, "- renewable", "the number of renewable resources", MOST_RESOURCES)
    if re.search(rb"- (nonrenewable|doubly constrained)[ \t]*:[ \t]*0*[1-9]", text):
        raise InputError("the project has resources that are not renewable; swo schedules only renewable ones")
    arcs, requests, limits = (_section(text, heading) for heading in (_PRECEDENCES, _REQUESTS, _CAPACITIES))
    activities = []
    for task in range(1, count + 1):
        for section in (arcs, requests):
            section.take("the next task's number", task, task)
            section.take(f"the number of modes of task {task}", 1, 1)
        duration = requests.take(f"the duration of task {task}")
        demands = requests.amounts(f"a demand of task {task}", resources)
        activities.append(_Activity(duration, demands, arcs.successors(task, count)))
    capacities = limits.amounts("a capacity", resources)
    for section in (arcs, requests):
        section.finish(f"the last of the {count} tasks")
    limits.finish(f"the {resources} capacities")
    return _project(capacities, activities)


def _stated(text: bytes, label: str, what: str, most: int) -> int:
    line = re.search(rb"^[ \t]*%b[^:\n]{0,80}:" % label.encode(), text, re.M)
    if not line:
        raise InputError(f"found no line that starts with {label!r}, and gives {what}")
    return _Numbers(text, line.end(), len(text)).take(what, 0, most)


def _section(text: bytes, heading: bytes) -> _Numbers:
    """From below the titles of its columns to the next row of stars."""
    found = re.search(rb"%b:?\s*\n.*\n\s*-*" % heading, text)
    if not found:
        raise InputError(f"found no section {heading.decode()}; is the file cut short?")
    end = text.find(b"*", found.end())
    return _Numbers(text, found.end(), end if end >= 0 else len(text))


def _project(capacities: list[int], activities: list[_Activity]) -> ProjectProblem:
    names = [f"R{number}" for number in range(1, len(capacities) + 1)]
    return ProjectProblem(dict(zip(names, capacities, strict=True)), _tasks(names, activities))


def _tasks(resources: list[str], activities: list[_Activity]) -> Iterator[ProjectTask]:
    predecessors: list[dict[str, int]] = [{} for _ in activities]
    for number, activity in enumerate(activities, 1):
        for successor in activity.successors:
            predecessors[successor - 1][str(number)] = 0
    for number, (activity, lags) in enumerate(zip(activities, predecessors, strict=True), 1):
        demands = {name: demand for name, demand in zip(resources, activity.demands, strict=True) if demand}
        yield ProjectTask(str(number), activity.duration, demands=demands, predecessors=lags)


SINGLE_MODE = Format(
    name="psplib",
    extensions=(".sm",),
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
