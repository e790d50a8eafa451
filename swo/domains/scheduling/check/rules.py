"""Tests a schedule against every rule of its problem."""

from collections import Counter
from collections.abc import Iterable, Iterator
from heapq import merge
from itertools import chain
from operator import itemgetter
from typing import Any

import numpy as np

from swo.domains.scheduling.check.calendar import ticks_of
from swo.domains.scheduling.check.changeovers import Changeovers
from swo.domains.scheduling.check.costs import as_cost, charges
from swo.domains.scheduling.check.exact import plain
from swo.domains.scheduling.check.resources import overloads, overspending
from swo.domains.scheduling.check.timetable import Timetable
from swo.domains.scheduling.model.problems import Problem
from swo.errors import first_few, warn
from swo.result import Check

Faults = Iterator[tuple[int, str]]  # each with its row, in order

_VERBS = {"S": "starts", "F": "ends"}


def check(problem: Problem, solution: Any) -> Check:
    timetable = Timetable(problem._instance, solution)
    changeovers = Changeovers(timetable)
    verdict = verdict_on(timetable, changeovers)
    if timetable.is_begun.any():
        timetable.is_begun[:], listed = False, set(verdict.violations)
        if waived := [each for each in verdict_on(timetable, changeovers).violations if each not in listed]:
            warn(f"what is marked as begun is taken as a fact, though it breaks a rule: {first_few(waived, 1)}")
    return verdict


def verdict_on(timetable: Timetable, changeovers: Changeovers) -> Check:
    faults = (fault for _, fault in faults_by_row(timetable, changeovers))
    groups = (faults, _roll_call(timetable)) if timetable.instance.has_lines else (_roll_call(timetable), faults)
    cost = sum(sum(each.costs.tolist()) for each in charges(timetable, changeovers))
    return Check._of(as_cost(cost), chain(*groups, _jobs(timetable), overloads(timetable), overspending(timetable)))


def faults_by_row(timetable: Timetable, changeovers: Changeovers) -> Faults:
    rules = [_lengths(timetable) if timetable.instance.has_lines else _project_lengths(timetable)]
    rules += [_early_starts(timetable), _deadlines(timetable), _windows(timetable)]
    rules += [_fixed_places(timetable), _links(timetable)]
    found = merge(*rules, _successions(timetable, changeovers), _forbidden(timetable, changeovers), key=itemgetter(0))
    return (fault for fault in found if not timetable.is_begun[fault[0]])


def _rows(where: Any, first: int = 0) -> list[int]:
    rows: list[int] = (first + np.flatnonzero(where)).tolist()
    return rows


def _period(timetable: Timetable, start: Any, end: Any) -> str:
    return ("-" if timetable.instance.clock.origin is None else " to ").join(map(timetable.text, (start, end)))


def _roll_call(timetable: Timetable) -> Iterator[str]:
    tasks, rejected, strangers = timetable.tasks, Counter(timetable.rejected), Counter(timetable.strangers)
    runs = np.bincount(timetable.task, minlength=len(tasks))
    yield from (f"{tasks.name[task]} is missing" for task in _rows(runs == 0) if tasks.name[task] not in rejected)
    repeats = {tasks.name[task]: runs[task] for task in _rows(runs > 1)} | strangers
    yield from (f"{name} is scheduled {count} times" for name, count in repeats.items() if count > 1)
    yield from (f"{name} is not a task" for name in chain(strangers, rejected) if name not in tasks.numbers)
    job_fees = [*timetable.instance.jobs.reject_cost, None]
    for name, count in rejected.items():
        task = tasks.numbers.get(name)
        if task is not None and tasks.reject_cost[task] is job_fees[timetable.facts.job[task]] is None:
            yield f"{name} is rejected, but has to run"
        elif name in strangers or (task is not None and runs[task]):
            yield f"{name} is both scheduled and rejected"
        elif count > 1:
            yield f"{name} is rejected {count} times"


def _project_lengths(timetable: Timetable) -> Faults:
    start, end, duration, pauses = timetable.start, timetable.end, timetable.duration, timetable.pauses
    is_wrong = end != (start + duration if pauses is None else pauses.around(start, duration))
    is_off = (duration > 0) & (timetable.worked(start + 1) == timetable.worked(start))
    for row in _rows(timetable.is_misplaced | is_wrong | is_off):
        runs = f"{timetable.name(row)} runs from {timetable.text(start[row])} to {timetable.text(end[row])}"
        if timetable.is_misplaced[row]:
            yield row, f"{runs}, but that and its mode do not single out one of its modes"
        elif is_off[row]:
            yield row, f"{runs}, and so starts outside working time"
        else:
            yield row, f"{runs}, but takes {plain(duration.item(row))}{' of working time' * (pauses is not None)}"


def _lengths(timetable: Timetable) -> Faults:
    for line, rows in timetable.by_line():
        start, end, duration = timetable.start[rows], timetable.end[rows], timetable.duration[rows]
        breaks, is_resumable = timetable.breaks(line), timetable.facts.is_resumable[timetable.task[rows]]
        following = np.searchsorted(breaks.ends, start, "right")
        pause = np.append(breaks.starts, 0)[following]
        is_broken = (following < len(breaks.starts)) & (pause < end) & ((pause <= start) | ~is_resumable)
        is_wrong = end != np.where(is_resumable, breaks.around(start, duration), start + duration)
        for index in _rows(timetable.is_misplaced[rows] | is_broken | is_wrong):
            row = rows.start + index
            runs = f"{timetable.name(row)} runs {_period(timetable, start[index], end[index])}"
            if timetable.is_misplaced[row] and timetable.facts.has_modes[timetable.task[row]]:
                yield row, f"{runs} on {line.name}, but that and its mode do not single out one of its modes"
            elif timetable.is_misplaced[row]:
                yield row, f"{timetable.name(row)} cannot run on {line.name}"
            elif is_broken[index]:
                period = _period(timetable, pause[index], breaks.ends[following[index]])
                yield row, f"{runs}, but {line.name} has a break at {period}"
            else:
                yield row, f"{runs}, but takes {plain(duration.item(index))} on {line.name}"


def _early_starts(timetable: Timetable) -> Faults:
    is_early, say = timetable.start < timetable.release, timetable.text
    for line, rows in timetable.by_line():
        is_early[rows] |= timetable.start[rows] < timetable.opens(line)
    for row in _rows(is_early):
        starts = f"{timetable.name(row)} starts at {say(timetable.start[row])}"
        if timetable.start[row] < timetable.release[row]:
            yield row, f"{starts}, before its release at {say(timetable.release[row])}"
        else:
            line = timetable.lines[timetable.line[row]]
            yield row, f"{starts}, before {line.name} is available at {say(timetable.opens(line))}"


def _deadlines(timetable: Timetable) -> Faults:
    deadlines, say = timetable.facts.deadline[timetable.task], timetable.text
    for row in _rows(timetable.facts.has_deadline[timetable.task] & (timetable.end > deadlines)):
        end, deadline = timetable.end.item(row), deadlines.item(row)
        miss = f"misses its deadline of {say(deadline)} by {plain(end - deadline)}"
        yield row, f"{timetable.name(row)} ends at {say(end)} and {miss}"


def _windows(timetable: Timetable) -> Faults:
    for row in range(len(timetable)) if timetable.tasks.has_windows else ():
        start, end, windows = timetable.start.item(row), timetable.end.item(row), timetable.windows(row)
        if windows is not None and not any(opens <= start and end <= closes for opens, closes in windows):
            nearest = min(windows, key=lambda window: max(window[0] - start, end - window[1]), default=None)
            runs = f"runs {_period(timetable, start, end)} on {timetable.lines[timetable.line[row]].name}"
            cause = f"within none of its windows; the nearest is {_period(timetable, *nearest)}" if nearest else ""
            yield row, f"{timetable.name(row)} {runs}, {cause or 'where it has no window'}"


def _fixed_places(timetable: Timetable) -> Faults:
    facts, say = timetable.facts, timetable.text
    for row in _rows(facts.is_fixed[timetable.task]):
        name, task = timetable.name(row), timetable.task[row]
        line = timetable.lines[timetable.line[row]].name if timetable.instance.has_lines else None
        start, fixed = timetable.start.item(row), facts.fixed_start.item(task)
        if (wanted := timetable.tasks.fixed[task].get("line")) != line:
            yield row, f"{name} runs on {line}, but is fixed to {wanted}"
        if facts.has_fixed_start[task] and (start < fixed or timetable.worked(start) != timetable.worked(fixed)):
            miss = f"misses its fixed start of {say(fixed)} by {plain(abs(start - fixed))}"
            yield row, f"{name} starts at {say(start)} and {miss}"


def _links(timetable: Timetable) -> Faults:
    say, moments, rejected = timetable.text, {"S": timetable.start, "F": timetable.end}, set(timetable.rejected)
    for row in _rows_with_doubtful_links(timetable) if any(timetable.tasks.predecessors) else ():
        for before, kind, since, lag in timetable.links_into(row):
            moment = moments[kind[1]].item(row)
            is_early = timetable.worked(moment) < timetable.worked(since) + lag
            if is_early or (kind == "FS" and lag >= 0 and moment < since):  # Milestones keep their order in a pause.
                cause = f"its predecessor {timetable.name(before)} {_VERBS[kind[0]]} at {say(since)}"
                cause += f", and the lag is {plain(lag)}" * (lag != 0)
                yield row, f"{timetable.name(row)} {_VERBS[kind[1]]} at {say(moment)}, but {cause}"
        for name in filter(rejected.__contains__, timetable.tasks.predecessors[timetable.task[row]] or ()):
            yield row, f"{timetable.name(row)} runs, but its predecessor {name} is rejected"


def _rows_with_doubtful_links(timetable: Timetable) -> Iterable[int]:
    """All but those whose links clearly hold, which a large schedule has to find a column at a time."""
    links, runs = timetable.instance.links, np.bincount(timetable.task, minlength=len(timetable.tasks))
    if not len(timetable) or runs.max() > 1:
        return range(len(timetable))
    rows = np.full(len(runs), -1)
    rows[timetable.task] = np.arange(len(timetable))
    before, after = rows[links.before], rows[links.after]
    since = np.where(links.from_start, timetable.start[before], timetable.end[before])
    moment = np.where(links.to_end, timetable.end[after], timetable.start[after])
    holds = timetable.worked(moment) >= timetable.worked(since) + ticks_of(timetable.instance.clock, links.lag)
    is_rejected = np.fromiter(map(set(timetable.rejected).__contains__, timetable.tasks.name), bool, len(runs))
    is_clear = holds & (moment >= since) & ~is_rejected[links.before]
    doubtful: list[int] = np.unique(after[~is_clear & (after >= 0)]).tolist()
    return doubtful


def _jobs(timetable: Timetable) -> Iterator[str]:
    (jobs, rows), facts, names = timetable.job_ends, timetable.facts.jobs, timetable.instance.jobs.name
    for index in _rows(
        facts.has_deadline[jobs] & (timetable.end[rows] > facts.deadline[jobs]) & ~timetable.is_begun[rows]
    ):
        end, deadline = timetable.end.item(rows[index]), facts.deadline.item(jobs[index])
        miss = f"misses its deadline of {timetable.text(deadline)} by {plain(end - deadline)}"
        yield f"job {names[jobs[index]]} ends at {timetable.text(end)} and {miss}"
    running, numbers = set(jobs.tolist()), timetable.tasks.numbers
    for name in timetable.rejected:
        if name in numbers and (job := timetable.facts.job.item(numbers[name])) in running:
            yield f"{name} is rejected, but other tasks of job {names[job]} run"


def _successions(timetable: Timetable, changeovers: Changeovers) -> Faults:
    """A line does one thing at a time: a task, or the setup for the next."""
    start, end, name, say = timetable.start, timetable.end, timetable.name, timetable.text
    for line, rows in timetable.by_line():
        overlaps = np.append(False, start[rows][1:] < np.maximum.accumulate(end[rows])[:-1])[: len(start[rows])]
        is_rushed = (changeovers.time[rows] > 0) & (start[rows] < changeovers.end[rows])
        for row in _rows(overlaps | is_rushed, rows.start):
            if overlaps[row - rows.start]:
                other = row - 1 - int(np.argmax(end[rows.start : row][::-1]))
                shared = _period(timetable, start[row], min(end[other], end[row]))
                yield row, f"{name(other)} and {name(row)} overlap on {shared} ({line.name})"
            else:
                origin = f"after {name(row - 1)}" if row > rows.start else f"from {line.initial_family}"
                cause = f"its setup {origin} ends at {say(changeovers.end[row])}"
                yield row, f"{name(row)} starts at {say(start[row])}, but {cause}"


def _forbidden(timetable: Timetable, changeovers: Changeovers) -> Faults:
    for line, rows in timetable.by_line():
        for row in _rows(changeovers.is_forbidden[rows], rows.start):
            place = f"follows {timetable.name(row - 1)} on" if row > rows.start else "is first on"
            before = timetable.facts.families[changeovers.family_before[row]]
            pair = f"{before} to {timetable.tasks.family[timetable.task[row]]}"
            yield row, f"{timetable.name(row)} {place} {line.name}, but {pair} is forbidden"
