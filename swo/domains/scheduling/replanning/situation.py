"""A problem together with its old plan, the present moment and the limits on change."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import Any, NamedTuple

from swo import validate
from swo.domains.kind import Replanning
from swo.domains.scheduling.check.calendar import ticks
from swo.domains.scheduling.check.changeovers import Changeovers
from swo.domains.scheduling.check.rules import verdict_on
from swo.domains.scheduling.check.timetable import Timetable
from swo.domains.scheduling.model.amounts import length, moment
from swo.domains.scheduling.model.problems import Problem
from swo.domains.scheduling.model.progress import has_begun
from swo.domains.scheduling.model.schedule import ProjectSchedule, Schedule, as_schedule
from swo.domains.scheduling.replanning.changes import changes_between, moves_between
from swo.domains.scheduling.replanning.past import Past
from swo.domains.scheduling.replanning.remainder import remainder_of
from swo.domains.scheduling.replanning.runs import Runs, in_order, minutes_of, moment_of, runs_of, schedule_of
from swo.domains.scheduling.report import wording
from swo.errors import InputError, counted, listed, show
from swo.files.record import record_of
from swo.result import Check, Result

_LEAST_MATCH = 0.25  # of the names of the smaller: orders come and go, but hardly faster than that
# Of the tasks to come: under a larger cap, it pays to cut down a plan that was made without one. In a shop, the
# search near the old plan is the stronger.
_FREE_SHARE, _FREE_SHARE_IN_A_SHOP = 0.1, 0.3


class Compared(NamedTuple):
    schedule: Any
    runs: Runs
    moved: set[str]


class Situation(Replanning):
    """Times are the checker's ticks. `begun_setups` has the family that a line is being set up for, and since when."""

    def __init__(self, problem: Problem, previous: Any, now: Any, freeze: Any, max_moves: int | None) -> None:
        self.problem, self.instance = problem, problem._instance
        self.layout: Any = None  # the search's arrays, once they are made
        self._latest: Compared | None = None
        self.max_moves = None if max_moves is None else validate.whole("max_moves", max_moves)
        self._has_now, self.now = now is not None, self._now(now)
        horizon = self.now + (
            0 if freeze is None else ticks(self.instance.clock, self._given("freeze", freeze, length))
        )
        schedule = self._read(previous)
        self.past = Past(self.instance, self.old, self.now, self._reports(), self._begun_in(schedule))
        self.frozen = {
            name: run
            for name, run in self.old.items()
            if self.now <= run.start < horizon and name in self.instance.tasks.numbers and name not in self.past.runs
        }
        self.horizon, self.begun_setups = horizon, dict(self._begun_setups())

    def __getstate__(self) -> dict[str, Any]:
        """A worker makes its own arrays."""
        return {**vars(self), "layout": None, "_latest": None}

    def compared(self, schedule: Any) -> Compared:
        """With the old plan. The latest is kept, since each plan is asked about several times."""
        if (latest := self._latest) is None or latest.schedule is not schedule:
            runs = runs_of(self.instance, schedule)
            latest = self._latest = Compared(schedule, runs, moves_between(self.instance, self.old, runs))
        return latest

    def doubts(self) -> list[str]:
        return [*wording.doubts(self.problem), *self.past.doubts]

    def concessions(self, result: Result) -> Iterator[str]:
        held = self._held(self.compared(result.solution).runs)
        if thawed := [name for name in self.frozen if name not in held]:
            verb = "were frozen, but cannot keep their" if len(thawed) > 1 else "was frozen, but cannot keep its"
            yield f"{listed(thawed, most=len(thawed))} {verb} {'line and ' * self.instance.has_lines}start"
        if self.max_moves is not None and (result.moves or 0) > self.max_moves:
            forced = f"the {'plant' if self.instance.has_lines else 'project'} forces more"
            yield f"max_moves is {self.max_moves}, but {forced}: the new plan has {counted(result.moves or 0, 'move')}"

    def remainder(self, solution: Any) -> Problem | None:
        settled = in_order([*self.past.runs.values(), *self._held(self.compared(solution).runs).values()])
        return (
            remainder_of(self.problem, settled, max(0, self.now)) if len(settled) < len(self.instance.tasks) else None
        )

    @property
    def is_free(self) -> bool:
        share = _FREE_SHARE_IN_A_SHOP if self.instance.has_lines and self.instance.is_shop else _FREE_SHARE
        return self.max_moves is None or self.max_moves > share * (len(self.instance.tasks) - len(self.past.runs))

    def completed(self, result: Result) -> Result:
        changes = changes_between(self.instance, self.old, *self.compared(result.solution)[1:])
        return replace(
            result, changes=tuple(changes), now=moment_of(self.instance.clock, self.now) if self._has_now else None
        )

    def check(self, solution: Any) -> Check:
        """The problem's own rules, and those on what may start when."""
        timetable = Timetable(self.instance, solution)
        changeovers, new = Changeovers(timetable), self.compared(solution).runs
        verdict = verdict_on(timetable, changeovers)
        faults = [f"{name} has begun, but has changed" for name, run in self.past.runs.items() if new.get(name) != run]
        faults += [f"{name} starts before now" for name in new.keys() - self.past.runs if new[name].start < self.now]
        return Check._of(verdict.objective, [*verdict.violations, *faults])

    def _held(self, new: Runs) -> Runs:
        return {
            name: new[name]
            for name, run in self.frozen.items()
            if name in new and (new[name].line, new[name].start) == (run.line, run.start)
        }

    def _given(self, place: str, value: Any, read: Any) -> Any:
        """Numbers in Python are minutes. Digits that were typed beside a table in hours could be either."""
        if isinstance(value, str) and value.strip().replace(".", "", 1).isdecimal():
            record = record_of(self.problem)
            if record and record.unit and float(value):
                validate.refuse(place, value, f"a unit too, as in '{value} {record.unit.name}' or '{value} min'")
            value = float(value)
        return read(place, value)

    def _now(self, given: Any) -> int:
        now = 0 if given is None else self._given("now", given, moment)
        if given is not None and self.instance.clock.has_dates and not isinstance(now, date):
            validate.refuse("now", given, "a date such as '2027-03-16 10:00', since the problem has dates")
        try:
            return ticks(self.instance.clock, now)
        except InputError as error:
            raise InputError(f"now: {error}") from None

    def _read(self, previous: Any) -> Schedule | ProjectSchedule:
        instance = self.instance
        if isinstance(previous, Schedule | ProjectSchedule) and isinstance(previous, Schedule) != instance.has_lines:
            theirs, ours = ("project", "plant")[:: 1 if instance.has_lines else -1]
            raise InputError(f"the previous plan is a {theirs}'s, but the problem is a {ours}")
        try:
            schedule = as_schedule(previous, instance.has_lines)
            self.rejected = set(getattr(schedule, "rejected", ()))
            self._check_names({*(row.name for row in schedule.tasks), *self.rejected})
            if instance.clock.has_dates and not all(isinstance(row.start, date) for row in schedule.tasks):
                raise InputError("its times are plain numbers, but the problem has dates")
            self.old = runs_of(instance, schedule)
        except InputError as error:
            raise InputError(f"the previous plan: {error}") from None
        return schedule

    def _check_names(self, names: set[str]) -> None:
        ours = {name.strip() for name in self.instance.tasks.name}
        matches = sum(name.strip() in ours for name in names)
        if names and ours and matches <= _LEAST_MATCH * min(len(names), len(ours)):
            stranger = min(name for name in names if name.strip() not in ours)
            share = f"{matches:,} of its {counted(len(names), 'name')} match the problem's {counted(len(ours), 'task')}"
            raise InputError(f"it seems to be of another problem: only {share}, and {show(stranger)} is none of them")

    def _begun_in(self, schedule: Schedule | ProjectSchedule) -> dict[str, str]:
        begun = {name: state for name, state in schedule._begun if name in self.old}
        for name in (name for name in begun if not self._has_now or self.old[name].start > self.now):
            since = self.instance.clock.text(minutes_of(self.old[name].start))
            raise InputError(f"in the previous plan, {show(name)} has begun at {since}; give a now that is no earlier")
        return begun

    def _reports(self) -> dict[str, Any]:
        record = record_of(self.problem)
        if record and record.progress_faults:
            raise InputError(record.progress_faults)
        reports = record.progress if record else {}
        if has_begun(reports) and not self._has_now:
            raise InputError("the table of tasks says what has begun, so the present moment is needed too: give now")
        return reports

    def _begun_setups(self) -> Iterator[tuple[str, tuple[str | None, int]]]:
        lines: dict[Any, list[Any]] = defaultdict(list)
        for run in self.old.values() if self.instance.has_lines else ():
            lines[run.line].append(run)
        timetable = Timetable(self.instance, schedule_of(self.instance, self.old.values()))
        starts, lasts = Changeovers(timetable).start, {run.line: name for name, run in self.past.runs.items()}
        for line, runs in lines.items():
            ahead = [run for run in runs if run.start < self.now or run.name in self.past.runs]
            known = [run.name for run in ahead if run.name in timetable.row_of]
            first = runs[len(ahead)] if len(ahead) < len(runs) else None
            if first and first.name in timetable.row_of and lasts.get(line) == (known or [None])[-1]:
                row = timetable.row_of[first.name]
                since = max([int(starts[row]), *(run.end for run in ahead[-1:] if run.name not in timetable.row_of)])
                yield line, (self.instance.tasks.family[timetable.task[row]], min(since, self.now))
