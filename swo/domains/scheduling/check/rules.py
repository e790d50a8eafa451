"""Tests a schedule against the model alone, in exact arithmetic. It shares nothing with the search."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import chain
from typing import Any

from swo.domains.scheduling.check.costs import Visit, charges, visits_of
from swo.domains.scheduling.check.exact import Exact, exact, plain
from swo.domains.scheduling.model.plant import SchedulingProblem
from swo.domains.scheduling.model.schedule import Schedule, as_schedule
from swo.domains.scheduling.model.tasks import Line
from swo.domains.scheduling.prepare import calendar
from swo.result import Check

Breaks = list[tuple[Exact, Exact]]
Say = Callable[[Any], object]  # a moment, in the plant's terms


def check(problem: SchedulingProblem, solution: Any) -> Check:
    problem, schedule = calendar.for_checking(problem, as_schedule(solution))
    visits = visits_of(problem, schedule)
    violations = chain(*(_line_faults(problem, line) for line in visits), _roll_call(problem, schedule))
    return Check._of(plain(sum(charge.cost for charge in charges(problem, schedule, visits))), violations)


def _roll_call(problem: SchedulingProblem, schedule: Schedule) -> Iterator[str]:
    runs, rejected = Counter(run.name for run in schedule.tasks), Counter(schedule.rejected)
    tasks = {task.name: task for task in problem.tasks}
    yield from (f"{name} is missing" for name in tasks if name not in runs and name not in rejected)
    yield from (f"{name} is scheduled {count} times" for name, count in runs.items() if count > 1)
    yield from (f"{name} is not a task" for name in chain(runs, rejected) if name not in tasks)
    for name, count in rejected.items():
        if name in tasks and tasks[name].reject_cost is None:
            yield f"{name} is rejected, but has to run"
        elif name in runs:
            yield f"{name} is both scheduled and rejected"
        elif count > 1:
            yield f"{name} is rejected {count} times"


def _line_faults(problem: SchedulingProblem, visits: list[Visit]) -> Iterator[str]:
    line = visits[0].line
    exists = any(each is line for each in problem.lines)
    breaks, say = exact_breaks(line), problem._clock.text if problem._clock else _as_number
    longest = None  # of the runs so far, the one that ends last
    for visit in visits:
        run, task = visit.run, visit.task
        duration = task.durations.get(line.name) if task.durations else task.duration
        if duration is None or not exists:
            yield f"{run.name} cannot run on {line.name}"
        else:
            yield from _length_faults(visit, duration, breaks, say)
        yield from _window_faults(visit, say)
        if longest and visit.start < exact(longest.end):
            shared = _period(run.start, min(longest.end, run.end), say)
            yield f"{longest.name} and {run.name} overlap on {shared} ({line.name})"
        elif visit.setup:
            yield from _setup_faults(problem, visit, exact(visit.setup), breaks, say)
        if visit.setup is None:
            place = f"follows {visit.before.name} on" if visit.before else "is first on"
            yield f"{run.name} {place} {line.name}, but {visit.family_before} to {task.family} is forbidden"
        longest = longest if longest and longest.end > run.end else run


def _length_faults(visit: Visit, duration: float, breaks: Breaks, say: Say) -> Iterator[str]:
    name, line, start, end = visit.run
    for pause, resume in _breaks_after(visit.start, breaks) if breaks else ():
        if pause < visit.end and (pause <= visit.start or not visit.task.resumable):
            yield f"{name} runs {_period(start, end, say)}, but {line} has a break at {_period(pause, resume, say)}"
            return
        break
    if visit.end != after_work(visit.start, exact(duration), breaks if visit.task.resumable else []):
        yield f"{name} runs {_period(start, end, say)}, but takes {_as_number(duration)} on {line}"


def _window_faults(visit: Visit, say: Say) -> Iterator[str]:
    (name, line, start, end), task = visit.run, visit.task
    if visit.start < exact(task.release):
        yield f"{name} starts at {say(start)}, before its release at {say(task.release)}"
    elif visit.start < exact(visit.line.available):
        yield f"{name} starts at {say(start)}, before {line} is available at {say(visit.line.available)}"
    if task.deadline is not None and visit.end > exact(task.deadline):
        yield f"{name} ends at {say(end)} and misses its deadline of {say(task.deadline)} by {_gap(end, task.deadline)}"
    if task.fixed and task.fixed["line"] != line:
        yield f"{name} runs on {line}, but is fixed to {task.fixed['line']}"
    if task.fixed and exact(fixed := task.fixed.get("start", start)) != visit.start:
        yield f"{name} starts at {say(start)} and misses its fixed start of {say(fixed)} by {_gap(start, fixed)}"


def _setup_faults(problem: SchedulingProblem, visit: Visit, setup: Exact, breaks: Breaks, say: Say) -> Iterator[str]:
    free = visit.before.end if visit.before else visit.line.available
    begins = free if problem.setup_before_release else max(free, visit.task.release)
    ready = after_work(exact(begins), setup, breaks)
    if visit.start < ready:
        origin = f"after {visit.before.name}" if visit.before else f"from {visit.family_before}"
        yield f"{visit.run.name} starts at {say(visit.run.start)}, but its setup {origin} ends at {say(ready)}"


def exact_breaks(line: Line) -> Breaks:
    return [(exact(start), exact(end)) for start, end in line.breaks]


def _as_number(time: Any) -> float:
    return plain(exact(time))


def _period(start: Any, end: Any, say: Say) -> str:
    return f"{say(start)}{'-' if say is _as_number else ' to '}{say(end)}"


def _gap(one: float, other: float) -> float:
    return abs(plain(exact(one) - exact(other)))


def _breaks_after(time: Exact, breaks: Breaks) -> Iterator[tuple[Exact, Exact]]:
    """Those that end later."""
    return map(breaks.__getitem__, range(bisect_right(breaks, time, key=lambda span: span[1]), len(breaks)))


def after_work(time: Exact, work: Exact, breaks: Breaks) -> Exact:
    """When work that begins at `time` is done, if it pauses over the breaks."""
    for pause, resume in _breaks_after(time, breaks) if breaks else ():
        if time + work <= pause:
            break
        work -= max(0, pause - time)
        time = resume
    return time + work
