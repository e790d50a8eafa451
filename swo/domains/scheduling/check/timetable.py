"""A schedule beside its problem, as columns of exact numbers. The rules, the costs and the reports all read it."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache, cached_property
from itertools import count, pairwise, repeat
from operator import attrgetter, is_not
from typing import Any, NamedTuple

import numpy as np

from swo.domains.scheduling.check.calendar import Spans, off_shift, ticks, ticks_of
from swo.domains.scheduling.check.exact import TICKS, Ticks, exact
from swo.domains.scheduling.model import shifts
from swo.domains.scheduling.model.clock import Clock
from swo.domains.scheduling.model.instance import Instance, Tasks
from swo.domains.scheduling.model.lines import Line
from swo.domains.scheduling.model.schedule import as_schedule
from swo.domains.scheduling.model.tasks import link_of
from swo.domains.scheduling.model.windows import windows_on
from swo.errors import InputError, show

NO_MODE = -1


class Promises:
    """What tasks and jobs both have."""

    def __init__(self, items: Tasks, clock: Clock) -> None:
        self.release = np.maximum(0, ticks_of(clock, items.release))
        self.due, self.has_due = ticks_of(clock, items.due, ending=True), _given(items.due)
        self.deadline, self.has_deadline = ticks_of(clock, items.deadline, ending=True), _given(items.deadline)
        self.weight = ticks_of(clock, items.weight).astype(object)
        self._items, self._clock = items, clock

    @cached_property
    def early_weight(self) -> Ticks:
        return ticks_of(self._clock, self._items.weight_of_earliness).astype(object)


class Facts(Promises):
    """What the problem says of each task and line, whatever the schedule. A task's release includes its job's."""

    def __init__(self, instance: Instance) -> None:
        tasks, clock = instance.tasks, instance.clock
        super().__init__(tasks, clock)
        self.jobs = Promises(instance.jobs, clock)
        self.job = instance.job_numbers
        self.release = np.maximum(self.release, np.append(self.jobs.release, 0)[self.job])
        # A table's cells are trimmed, so a name that had spaces around it comes back without them.
        trimmed = tuple(map(str.strip, tasks.name))
        self.task_numbers = tasks.numbers if trimmed == tasks.name else dict(zip(trimmed, count())) | tasks.numbers
        self.line_names = {line.name.strip(): line.name for line in instance.lines}
        self.line_names |= {line.name: line.name for line in instance.lines}
        self.has_modes = _given(tasks.modes)
        self.fixed_start, self.has_fixed_start = ticks_of(clock, tasks.fixed_start), _given(tasks.fixed_start)
        self.is_fixed, self.is_resumable = _given(tasks.fixed), np.array(tasks.resumable, bool)
        self.is_resumable |= instance.hours is not None
        self.duration, self.has_durations = ticks_of(clock, tasks.duration), _given(tasks.durations)
        families = dict.fromkeys([None, *tasks.family, *(line.initial_family for line in instance.lines)])
        self.families, self.family_numbers = list(families), {family: number for number, family in enumerate(families)}
        self.family = np.fromiter(map(self.family_numbers.__getitem__, tasks.family), np.int64, len(tasks))
        beginnings = ticks_of(clock, [instance.start] if instance.start else instance.dated_beginnings)
        self.opening = max(0, min(beginnings.tolist(), default=0))


class Tie(NamedTuple):
    before: int  # the predecessor's row
    kind: str
    since: int  # its start or its end
    lag: int


class Timetable:
    """A row for each run of a known task: line by line in running order or, without lines, in the problem's order."""

    def __init__(self, instance: Instance, solution: Any) -> None:
        self.instance, self.tasks, self.facts = instance, instance.tasks, instance.derived(Facts)
        schedule, numbers = as_schedule(solution, instance.has_lines), self.facts.task_numbers
        rows: Sequence[Any] = schedule.tasks
        self.rejected = [
            self.tasks.name[numbers[name]] if name in numbers else name for name in getattr(schedule, "rejected", ())
        ]
        task = np.fromiter(map(numbers.get, map(attrgetter("name"), rows), repeat(-1)), np.intp, len(rows))
        self.strangers = [rows[row].name for row in np.flatnonzero(task < 0).tolist()]
        start, end = self._times(rows, "start"), self._times(rows, "end")
        self.makespan = int(end.max()) if len(rows) else 0
        self.lines, line = self._lines_of(rows) if instance.has_lines else ([], task)
        order = np.flatnonzero(task >= 0)
        for key in (end, start, line):
            order = order[np.argsort(key[order], kind="stable")]
        self.task, self.line, self.start, self.end = task[order], line[order], start[order], end[order]
        # In a plan that replan made, these rows are facts, and no rule is held against them.
        self.is_begun = np.isin(self.task, [numbers.get(name, -1) for name, _ in schedule._begun])
        self.release = self.facts.release[self.task]
        self.lateness = np.maximum(0, self.end - self.facts.due[self.task]) * self.facts.has_due[self.task]
        self._calendars = cache(self._calendar)
        self.pauses = self.breaks(instance.hours) if instance.hours else None  # of a project
        self.mode = np.full(len(order), NO_MODE)
        for row in np.flatnonzero(self.facts.has_modes[self.task]).tolist():
            self.mode[row] = self._mode_of(row, rows[order[row]].mode)
        self.duration, self.is_misplaced = self._durations()

    def __len__(self) -> int:
        return len(self.task)

    def name(self, row: int) -> str:
        name: str = self.tasks.name[self.task[row]]
        return name

    def of_tasks(self, column: Sequence[Any]) -> list[Any]:
        """One of the tasks' columns, by row."""
        return list(map(column.__getitem__, self.task.tolist()))

    def by_line(self) -> Iterator[tuple[Line, slice]]:
        """The problem's lines, and then those that only the schedule names."""
        firsts = np.searchsorted(self.line, np.arange(len(self.lines) + 1)).tolist()
        return ((line, slice(*rows)) for line, rows in zip(self.lines, pairwise(firsts), strict=True))

    def opens(self, line: Line) -> int:
        return ticks(self.instance.clock, line.available) if line.available else self.facts.opening

    def breaks(self, line: Line) -> Spans:
        """With the times between its shifts."""
        clock = self.instance.clock
        given = tuple((max(0, ticks(clock, start)), ticks(clock, end, ending=True)) for start, end in line.breaks)
        return self._calendars(tuple(line.shifts), given)

    def worked(self, moments: Any) -> Any:
        """A project's working time until then. In a plant, lags count all time."""
        return moments if self.pauses is None else moments - self.pauses.before(moments)

    def text(self, moment: Any) -> str:
        return self.instance.clock.text(Fraction(int(moment), TICKS) if moment % TICKS else int(moment) // TICKS)

    def windows(self, row: int) -> list[tuple[int, int]] | None:
        """The task's, on its line. None is no limit."""
        return self.windows_of(self.task.item(row), self.lines[self.line[row]].name)

    def windows_of(self, task: int, line: str) -> list[tuple[int, int]] | None:
        given, clock = windows_on(line, self.tasks.windows[task]), self.instance.clock
        return None if given is None else [(ticks(clock, opens), ticks(clock, to, ending=True)) for opens, to in given]

    @cached_property
    def earliness(self) -> Ticks:
        earliness: Ticks = np.maximum(0, self.facts.due[self.task] - self.end) * self.facts.has_due[self.task]
        return earliness

    @cached_property
    def row_of(self) -> dict[str, int]:
        return {name: row for row, name in enumerate(self.of_tasks(self.tasks.name))}

    @cached_property
    def demands(self) -> list[Mapping[str, float]]:
        return list(map(self.instance.demands_in, self.task.tolist(), self.mode.tolist()))

    @cached_property
    def job_ends(self) -> tuple[Ticks, Ticks]:
        """The jobs that run, and the row that ends last of each."""
        rows = np.flatnonzero(self.facts.job[self.task] >= 0)
        rows = rows[np.argsort(-self.end[rows], kind="stable")]
        jobs, firsts = np.unique(self.facts.job[self.task[rows]], return_index=True)
        return jobs, rows[firsts]

    def links_into(self, row: int) -> Iterator[Tie]:
        """From the predecessors that run."""
        for name, link in (self.tasks.predecessors[self.task.item(row)] or {}).items():
            if (before := self.row_of.get(name)) is not None:
                kind, lag = link_of(link)
                since = (self.start if kind[0] == "S" else self.end).item(before)
                yield Tie(before, kind, since, ticks(self.instance.clock, lag) if lag else 0)

    def _mode_of(self, row: int, stated: int | None) -> int:
        """Where the schedule states none, its line and its length have to tell."""
        modes = self.tasks.modes[self.task.item(row)] or ()
        line = self.lines[self.line[row]].name if self.instance.has_lines else None
        fitting = [number for number, mode in enumerate(modes) if mode.get("line") == line and stated in (None, number)]
        if len(fitting) > 1:
            length = self.worked(self.end[row]) - self.worked(self.start[row])
            fitting = [number for number in fitting if ticks(self.instance.clock, modes[number]["duration"]) == length]
        return fitting[0] if len(fitting) == 1 else NO_MODE

    def _durations(self) -> tuple[Ticks, Any]:
        """By row, and whether the task cannot run on that line."""
        durations, rows = (
            self.facts.duration[self.task],
            np.flatnonzero((self.facts.has_durations | self.facts.has_modes)[self.task]),
        )
        rows = rows[np.argsort(self.task[rows])]  # Tasks are visited fastest in the order in which they lie in memory.
        is_misplaced = (self.line >= len(self.instance.lines)) & self.instance.has_lines
        modes: Sequence[Any] = self.tasks.modes
        tables, names = self.tasks.durations, [line.name for line in self.lines]
        places = zip(self.task[rows].tolist(), self.line[rows].tolist(), self.mode[rows].tolist(), strict=True)
        given = [
            modes[task][mode]["duration"] if mode >= 0 else (by_line := tables[task]) and by_line.get(names[line])
            for task, line, mode in places
        ]
        on_line = ticks_of(self.instance.clock, given)
        durations = durations.astype(np.result_type(durations, on_line))
        durations[rows], is_misplaced[rows] = on_line, ~_given(given)
        return durations, is_misplaced

    def _times(self, rows: Sequence[Any], column: str) -> Ticks:
        try:
            return ticks_of(self.instance.clock, list(map(attrgetter(column), rows)))
        except InputError:
            for row in rows:
                try:
                    ticks(self.instance.clock, getattr(row, column))
                except InputError as error:
                    raise InputError(f"the solution's task {show(row.name)}: {error}") from None
            raise

    def _lines_of(self, rows: Sequence[Any]) -> tuple[list[Line], Ticks]:
        lines, named = {line.name: line for line in self.instance.lines}, list(map(attrgetter("line"), rows))
        names = {name: self.facts.line_names.get(name, name) for name in dict.fromkeys(named)}
        lines |= {name: Line(name) for name in names.values() if name not in lines}
        places = {name: number for number, name in enumerate(lines)}
        numbers = {given: places[name] for given, name in names.items()}
        return list(lines.values()), np.fromiter(map(numbers.__getitem__, named), np.intp, len(named))

    def _calendar(self, patterns: tuple[str, ...], given: tuple[tuple[int, int], ...]) -> Spans:
        if not patterns:
            return Spans.joining(given)
        if given:
            gaps = self._calendars(patterns, ())
            return Spans.joining([*given, *zip(gaps.starts.tolist(), gaps.ends.tolist(), strict=True)])
        if self.makespan > exact(shifts.MOST_WEEKS * shifts.WEEK):
            raise InputError(shifts.TOO_LONG)
        return Spans.joining(off_shift(self.instance.clock, patterns, self.makespan))


def _given(column: Sequence[Any]) -> Any:
    return np.fromiter(map(is_not, column, repeat(None)), bool, len(column))
