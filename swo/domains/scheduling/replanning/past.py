"""What has begun by now: what the floor says has, and otherwise what the old plan starts before now."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from datetime import date
from functools import cached_property

import numpy as np

from swo.domains.scheduling.check.calendar import Spans, ticks
from swo.domains.scheduling.check.changeovers import Changeovers
from swo.domains.scheduling.check.exact import exact
from swo.domains.scheduling.check.resources import levels_of, overloads
from swo.domains.scheduling.check.rules import faults_by_row
from swo.domains.scheduling.check.timetable import Facts, Timetable
from swo.domains.scheduling.model.instance import Instance
from swo.domains.scheduling.model.progress import DONE, RUNNING, WAITING, Report
from swo.domains.scheduling.replanning.runs import Run, Runs, in_order, minutes_of, schedule_of
from swo.errors import InputError, first_few, listed, show


class Past:
    """`earlier` says which tasks had begun when the old plan was made. `doubts` are for the user."""

    def __init__(
        self, instance: Instance, old: Runs, now: int, reports: Mapping[str, Report], earlier: Mapping[str, str]
    ) -> None:
        self._instance, self._old, self._now, self._reports, self._earlier = instance, old, now, reports, earlier
        self.doubts: list[str] = []
        self._guessed: dict[str, None] = {}  # begun ahead of the plan, at a time that nobody gave
        self._overdue: dict[str, None] = {}
        self._paused: dict[str, None] = {}
        self.runs = self._timed(in_order(filter(None, map(self._claim, range(len(instance.tasks))))))
        dropped = self._drop_contradicted()
        self.states = tuple((name, RUNNING if self._is_running(run) else DONE) for name, run in self.runs.items())
        self._doubt(dropped, "cannot have started as planned, and will start from now on", "its actual start")
        self._doubt(self._guessed, "began ahead of the plan, at a time that had to be guessed", "its actual start")
        self._doubt(self._overdue, "should have ended by now, and was taken to end at once", "what remains of it")
        self._doubt(self._paused, "cannot pause, but has begun, and was taken to go on after its line's break", None)
        self.is_regular = self._note_broken_rules()

    def _is_running(self, run: Run) -> bool:
        return run.end > self._now or run.name in self._overdue

    def _doubt(self, names: Mapping[str, None], cause: str, remedy: str | None) -> None:
        if named := [name for name in names if name in self.runs or names is not self._paused]:
            advice = f"; if that is wrong, give {remedy} in the table of tasks" if remedy else ""
            self.doubts.append(f"{'each of ' * (len(named) > 1)}{listed(named)} {cause}{advice}")

    def _claim(self, task: int) -> Run | None:
        """Its line and its mode, if it has begun. The times are yet to be worked out."""
        tasks = self._instance.tasks
        name, fixed = tasks.name[task], tasks.fixed[task] or {}
        planned, report = self._old.get(name), self._reports.get(name)
        if report and report.status == WAITING:
            return None
        is_due = planned and (planned.start < self._now or name in self._earlier)
        if report and not report.status and report.start is None and not is_due:
            return None
        if planned and is_due and not report:
            return self._in_a_mode(task, planned)
        start = self._fixed_start(task)
        if not report and (start is None or start >= self._now):
            return None
        line = fixed.get("line") or (planned.line if planned else self._only_line(task))
        start = planned.start if planned and start is None else start
        start = self._now if start is None else start
        return self._in_a_mode(task, Run(name, line, planned.mode if planned else None, start, start))

    def _fixed_start(self, task: int) -> int | None:
        """In a project, one outside working time means the next working moment."""
        facts = self._instance.derived(Facts)
        start: int | None = facts.fixed_start.item(task) if facts.has_fixed_start[task] else None
        if start is not None and start < self._now and self._instance.hours and self._pauses:
            return int(self._pauses.around(np.array([start]), np.array([1]))[0]) - 1
        return start

    @cached_property
    def _pauses(self) -> Spans | None:
        return Timetable(self._instance, schedule_of(self._instance, [Run("", None, None, 0, self._now)])).pauses

    def _only_line(self, task: int) -> str | None:
        tasks = self._instance.tasks
        lines = [mode.get("line") for mode in tasks.modes[task] or ()] or tasks.durations[task]
        line, *others = dict.fromkeys(lines or [line.name for line in self._instance.lines] or [None])
        if others:
            cause = "has begun, but the previous plan does not say on which line"
            raise InputError(f"task {show(tasks.name[task])} {cause}; give it a fixed line")
        return line

    def _in_a_mode(self, task: int, run: Run) -> Run:
        modes = self._instance.tasks.modes[task] or ()
        fitting = [number for number, mode in enumerate(modes) if mode.get("line") == run.line]
        return run if run.mode in fitting else run._replace(mode=next(iter(fitting), None))

    def _timed(self, claims: Runs) -> Runs:
        """A timetable lays shifts out only as far as it reaches, so it is made again while the ends move on."""
        runs = {name: run._replace(end=max(run.end, self._now)) for name, run in claims.items()}
        while True:
            timetable = Timetable(self._instance, schedule_of(self._instance, runs.values()))
            runs = {name: self._times(timetable, run) for name, run in claims.items()}
            if all(run.end <= timetable.makespan for run in runs.values()):
                return in_order(runs.values())

    def _times(self, timetable: Timetable, claim: Run) -> Run:
        row, planned = timetable.row_of[claim.name], self._old.get(claim.name)
        breaks = timetable.breaks(timetable.lines[timetable.line[row]]) if claim.line else timetable.pauses
        is_misplaced = timetable.is_misplaced[row]  # Its line has gone, or its right to that line.
        length = planned.end - planned.start if is_misplaced and planned else timetable.duration.item(row)

        def after(start: int, work: int) -> int:
            return int(breaks.around(np.array([start]), np.array([work]))[0]) if breaks else start + work

        if claim.name in self._reports:
            return self._as_reported(claim, length, after)
        end, state = after(claim.start, length), self._earlier.get(claim.name)
        may_pause = timetable.facts.is_resumable[timetable.task[row]]
        meets_a_break = end != claim.start + length and (not may_pause or after(claim.start, 1) > claim.start + 1)
        is_history = (meets_a_break or claim.start < 0) and claim.start < claim.end <= self._now
        if is_misplaced or state == DONE or is_history:
            return claim
        if meets_a_break and not may_pause:
            self._paused[claim.name] = None
        return claim._replace(end=max(end, claim.end) if state or claim.start < 0 else end)

    def _as_reported(self, claim: Run, length: int, after: Callable[[int, int], int]) -> Run:
        now, clock, (status, *given) = self._now, self._instance.clock, self._reports[claim.name]
        try:
            start, end, remaining = (None if each is None else ticks(clock, each) for each in given)
            for what, moment in (("start", start), ("end", end)):
                if moment is not None and moment > now:
                    times = f"{clock.text(minutes_of(moment))} is later than now, {clock.text(minutes_of(now))}"
                    raise InputError(f"its actual {what} of {times}")
                if moment is not None and clock.has_dates and not isinstance(given[what == "end"], date):
                    raise InputError(f"its actual {what} is no date, though the problem has dates")
        except InputError as error:
            raise InputError(f"task {show(claim.name)}: {error}") from None
        latest = now if end is None else end
        is_guessed, start = (
            start is None and claim.start >= latest + (not length),
            claim.start if start is None else start,
        )
        if is_guessed:
            self._guessed[claim.name] = None
            start = max(
                min(0, latest), latest - max(0, length - (remaining or 0)) * (status == DONE or bool(remaining))
            )
        planned_end = after(start, length)
        if status == DONE or remaining == 0:
            end = min(now, planned_end) if end is None else end
        elif remaining:
            end = after(now, remaining)
        elif status == RUNNING and planned_end < now:
            self._overdue[claim.name], end = None, now
        if end is not None and end < start:
            raise InputError(f"task {show(claim.name)}: its actual end is before its actual start")
        return claim._replace(start=start, end=planned_end if end is None else end)

    def _drop_contradicted(self) -> dict[str, None]:
        """The plan's word for a start fails where a task that ran otherwise than planned was still in the way."""
        differing = {name for name, run in self.runs.items() if run != self._old.get(name)} - self._guessed.keys()
        missing = {name for name, run in self._old.items() if run.start < self._now and name not in self.runs}
        if not differing and missing.isdisjoint(self._reports):
            return {}
        timetable = Timetable(self._instance, schedule_of(self._instance, self.runs.values()))
        dropped: dict[str, None] = {}
        busy_until: dict[str | None, int] = defaultdict(int)
        crowded = dict(self._crowded_out(timetable, differing))
        for name, run in sorted(self.runs.items(), key=lambda item: (item[1].start, item[0] not in self._reports)):
            row = timetable.row_of[name]
            waits = not missing.isdisjoint(timetable.tasks.predecessors[timetable.task[row]] or ()) or any(
                timetable.name(tie.before) in differing
                and timetable.worked(run.start if tie.kind[1] == "S" else run.end)
                < timetable.worked(tie.since) + tie.lag
                for tie in timetable.links_into(row)
            )
            is_the_plans = name in self._old and name not in self._reports and name not in self._earlier
            if is_the_plans and (waits or name in crowded or (run.line and run.start < busy_until[run.line])):
                dropped[name] = None
                missing.add(name)
            elif name in differing:
                busy_until[run.line] = max(busy_until[run.line], run.end)
        self.runs = {name: run for name, run in self.runs.items() if name not in dropped}
        return dropped

    def _crowded_out(self, timetable: Timetable, differing: set[str]) -> Iterator[tuple[str, None]]:
        """Those that were to start when such a task still held what they need."""
        rows = [timetable.row_of[name] for name in differing]
        for resource, levels in levels_of(timetable).items():
            holders = [row for row in rows if timetable.demands[row].get(resource)]
            gone: list[int] = []
            for since, used, capacity in (
                level for level in levels if holders and level.used > level.capacity and level.since >= 0
            ):
                used -= sum(exact(timetable.demands[row][resource]) for row in gone if timetable.end[row] > since)
                is_held = any(timetable.start[row] <= since < timetable.end[row] for row in holders)
                for row in np.flatnonzero((timetable.start == since) & (timetable.end > since) & is_held).tolist():
                    amount, name = timetable.demands[row].get(resource), timetable.name(row)
                    if amount and used > capacity and name not in self._reports:
                        used -= exact(amount)
                        gone.append(row)
                        yield name, None

    def _note_broken_rules(self) -> bool:
        """Whether it breaks none but those on lengths, so that the usual lower bounds hold."""
        timetable = Timetable(self._instance, schedule_of(self._instance, self.runs.values()))
        changeovers, excused = Changeovers(timetable), {*self._reports, *self._earlier, *self._paused}
        faults = [(timetable.name(row), fault) for row, fault in faults_by_row(timetable, changeovers)]
        since_the_start = (run._replace(start=max(0, run.start)) for run in self.runs.values() if run.end > 0)
        crowding = list(overloads(Timetable(self._instance, schedule_of(self._instance, since_the_start))))
        if news := [fault for name, fault in faults if name not in excused] + crowding:
            self.doubts.append(f"what has begun stays, though the problem no longer allows it: {first_few(news, 1)}")
        overlaps = (timetable.start[1:] < timetable.end[:-1]) & (timetable.line[1:] == timetable.line[:-1])
        is_early = timetable.start < timetable.release
        for line, rows in timetable.by_line():
            is_early[rows] |= timetable.start[rows] < timetable.opens(line)
        return not (crowding or overlaps.any() or is_early.any())
