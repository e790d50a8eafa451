"""The tables that the report and the workbook both have. Each says how it writes a moment."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from swo.domains.scheduling.check.calendar import ticks
from swo.domains.scheduling.check.exact import plain
from swo.domains.scheduling.report.explanation import EarlyTask, IdleTask
from swo.domains.scheduling.report.outlook import Outlook
from swo.domains.scheduling.report.wording import unit_of, unit_of_cost

_MOST_MINUTES = 24 * 60  # Where some time in a column is longer, it counts hours.


class Listing(NamedTuple):
    headings: list[str]
    rows: list[tuple[Any, ...]]


class Listings:
    """Times are in the user's unit. A column without any entry is left out."""

    def __init__(self, outlook: Outlook, as_date: Callable[[int], Any]) -> None:
        self._outlook, self._review, self._as_date = outlook, outlook.review, as_date
        self._cost_unit = unit_of_cost(outlook.problem)
        self.cost_heading = f"cost, {self._cost_unit.name}" if self._cost_unit else "cost"

    def cost(self, amount: float) -> float:
        return self._cost_unit.counting(amount) if self._cost_unit else amount

    def moment(self, count: int | None) -> Any:
        if count is None or self._review.instance.clock.has_dates:
            return "" if count is None else self._as_date(count)
        return self._review.unit.counting(plain(count)) if self._review.unit else round(plain(count), 6)

    def late(self) -> Listing:
        outlook, review, late = self._outlook, self._review, self._outlook.late
        costs = (outlook.why.by_task.get(review.name(each.row), {}) for each in late)
        return _listing(
            {outlook.noun: [each.name for each in late], "line": [outlook.line_of(each.row) for each in late]},
            self._moments("due", [each.due for each in late]),
            self._moments("end", [review.end.item(each.row) for each in late]),
            self._spans("late by", [each.lateness for each in late]),
            {self.cost_heading: [self.cost(each.get("tardiness", 0) + each.get("late_tasks", 0)) for each in costs]},
            {"why": [outlook.reasons.get(each.name, "") for each in late]},
        )

    def waits(self, tasks: Sequence[EarlyTask | IdleTask], heading: str) -> Listing:
        places: dict[str, list[Any]] = {"task": [each.name for each in tasks], "line": [each.line for each in tasks]}
        times = [ticks(self._review.instance.clock, each[2]) for each in tasks]
        return _listing(places, self._spans(heading, times), {"why": [each.reason for each in tasks]})

    def rejected(self) -> Listing:
        why = self._outlook.why
        return _listing(
            {"task": list(why.rejected)},
            {"cost": [why.by_task.get(name, {}).get("reject_cost", 0) for name in why.rejected]},
            {"why": [why.rejection_reasons.get(name, "") for name in why.rejected]},
        )

    def changes(self) -> Listing:
        changes, clock = self._outlook.changes, self._review.instance.clock

        def place(age: str) -> dict[str, list[Any]]:
            starts = [getattr(each, f"{age}_start") for each in changes]
            lines = {f"{age} line": [getattr(each, f"{age}_line") or "" for each in changes]}
            return lines | self._moments(
                f"{age} start", [None if each is None else ticks(clock, each) for each in starts]
            )

        ends = ((each.old_end, each.new_end) for each in changes)
        delays = [None if old is None or new is None else ticks(clock, new) - ticks(clock, old) for old, new in ends]
        names: dict[str, list[Any]] = {
            "task": [each.name for each in changes],
            "change": [each.change for each in changes],
        }
        return _listing(names, place("old"), place("new"), self._spans("ends later by", delays))

    def loads(self) -> Listing:
        lines = self._outlook.why.lines
        return _listing(
            {"line": [each.name for each in lines], "tasks": [each.tasks for each in lines]},
            self._spans("work", [ticks(self._review.instance.clock, each.work) for each in lines]),
            self._spans("setups", [ticks(self._review.instance.clock, each.setups) or None for each in lines]),
            {"% busy": [round(100 * each.utilization) for each in lines]},
        )

    def tasks(self, latest: list[int] | None = None, *more: dict[str, list[Any]]) -> Listing:
        """By the review's rows. `latest` has their latest ends."""
        review, facts, rows = self._review, self._review.facts, range(len(self._review))
        names, jobs = review.of_tasks(review.tasks.name), facts.job[review.task].tolist()
        dues = [
            facts.due.item(task)
            if facts.has_due[task]
            else facts.jobs.due.item(job)
            if job >= 0 and facts.jobs.has_due[job]
            else None
            for task, job in zip(review.task.tolist(), jobs, strict=True)
        ]
        late, changes = (
            {each.row: each.lateness for each in self._outlook.late},
            {each.name: each.change for each in review.changes},
        )
        families = zip(review.of_tasks(review.tasks.family), names, strict=True)
        slack = (review.worked(end) - review.worked(review.end[row]) for row, end in enumerate(latest or ()))
        return _listing(
            {"task": names, "line": list(map(self._outlook.line_of, rows))},
            {"family": [family if family and not name.endswith(family) else "" for family, name in families]},
            self._spans("setup", [each or None for each in review.changeovers.time.tolist()]),
            self._moments("start", review.start.tolist()),
            self._moments("end", review.end.tolist()),
            self._moments("due", dues),
            self._spans("late by", list(map(late.get, rows))),
            self._spans("slack", list(map(int, slack)), working=True),
            {
                "begun": [review.states.get(name, "") for name in names],
                "change": [changes.get(name, "") for name in names],
            },
            *more,
        )

    def _moments(self, heading: str, counts: list[Any]) -> dict[str, list[Any]]:
        unit = "" if self._review.instance.clock.has_dates else self._unit(None)[0]
        return {heading + unit: list(map(self.moment, counts))}

    def _spans(self, heading: str, counts: list[Any], working: bool = False) -> dict[str, list[Any]]:
        name, minutes = self._unit(max(map(abs, filter(None, counts)), default=0), working)
        return {heading + name: ["" if each is None else _rounded(plain(each) / minutes, minutes) for each in counts]}

    def _unit(self, longest: int | None, working: bool = False) -> tuple[str, Any]:
        if unit := unit_of(self._outlook.problem, working=working):
            return f", {unit.name}", unit.minutes
        if self._review.instance.clock.origin is None:
            return "", 1
        return (", h", 60) if longest and plain(longest) > _MOST_MINUTES else (", min", 1)


def _rounded(count: Any, minutes: Any) -> float:
    count = round(float(count), 6) if minutes == 1 else round(float(count), 2) or round(float(count), 6)
    return int(count) if count.is_integer() else float(count)


def _listing(*parts: dict[str, list[Any]]) -> Listing:
    columns = {name: cells for part in parts for name, cells in part.items() if any(cell != "" for cell in cells)}
    return Listing(list(columns), list(zip(*columns.values(), strict=True)))
