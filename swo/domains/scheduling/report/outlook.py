"""A planner's questions: what is late and why, how busy the lines are, and what has changed."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from swo.domains.scheduling.check.calendar import ticks
from swo.domains.scheduling.report import wording
from swo.domains.scheduling.report.explain import explanation_of
from swo.domains.scheduling.report.explanation import Explanation
from swo.domains.scheduling.report.review import Review
from swo.errors import counted, first_few
from swo.result import Result

CHANGES = ("added", "moved", "removed", "retimed")  # in the order that the floor needs them
_LATE_SHOWN, _LOADS_SHOWN, _CHANGES_SHOWN = 5, 10, 10
_MOST_TASKS_TO_EXPLAIN = 20_000  # in the terminal, where it would keep the user waiting for seconds


class LateOrder(NamedTuple):
    """A job, or a task with a due date of its own."""

    name: str
    row: int  # that ends it
    due: int
    lateness: int
    weight: int


class Outlook:
    def __init__(self, problem: Any, result: Any) -> None:
        self.problem, self.review = problem, Review(problem, result)
        review, facts = self.review, self.review.facts
        self.noun = "order" if review.instance.has_lines else "task"
        self.promised = int(facts.has_due.sum() + facts.jobs.has_due.sum())
        (jobs, lasts), late = review.job_ends, []
        for names, promises, owners, rows in (
            (review.tasks.name, facts, review.task, np.arange(len(review))),
            (review.instance.jobs.name, facts.jobs, jobs, lasts),
        ):
            is_late = promises.has_due[owners] & (review.end[rows] > promises.due[owners])
            for owner, row in zip(owners[is_late].tolist(), rows[is_late].tolist(), strict=True):
                due = promises.due.item(owner)
                late.append(LateOrder(names[owner], row, due, review.end.item(row) - due, promises.weight[owner]))
        self.late = sorted(late, key=lambda order: (-order.lateness * order.weight, -order.lateness))
        self.changes = sorted(review.changes, key=lambda each: CHANGES.index(each.change))

    @cached_property
    def why(self) -> Explanation:
        return explanation_of(self.review)

    @cached_property
    def reasons(self) -> dict[str, str]:
        found = {each.name: each.reason for tasks in (self.why.idle, self.why.early, self.why.late) for each in tasks}
        for order in self.late if self.review.states else ():
            if self.review.states.get(self.review.name(order.row)) == "done":
                found[order.name] = "It is done."
        return found

    def line_of(self, row: int) -> str:
        return self.review.lines[self.review.line[row]].name if self.review.instance.has_lines else ""

    def when(self, moment: Any) -> str:
        """One of the problem's own times."""
        return "" if moment is None else self.review.moment_text(ticks(self.review.instance.clock, moment))

    def place_text(self, line: str | None, start: Any) -> str:
        return f"{line} at {self.when(start)}" if line else self.when(start)

    def lateness_text(self) -> str:
        count, say = len(self.late), self.review.span_text
        if not count:
            return f"none of {counted(self.promised, self.noun)} with a due date"
        total, most = sum(order.lateness for order in self.late), max(order.lateness for order in self.late)
        return (
            f"{count:,} of {counted(self.promised, self.noun)}, by {say(total)}"
            + f" in all and {say(most)} at most" * (count > 1)
        )

    def changes_text(self) -> str:
        counts = Counter[str](each.change for each in self.changes)
        return ", ".join(f"{counts[each]:,} {each}" for each in CHANGES if counts[each]) or "none"


def in_the_terminal(problem: Any, result: Result) -> Iterator[str]:
    outlook = Outlook(problem, result)
    review, explains = outlook.review, len(outlook.review) <= _MOST_TASKS_TO_EXPLAIN
    if result.status == "feasible" and result.lower_bound and result.objective > 0:
        gap = round(result.objective - result.lower_bound, 6)
        yield f"gap to the lower bound: {wording.amount(problem, gap)}, or {gap / result.objective:.1%} of the cost"
    yield f"ends: {review.moment_text(review.makespan)}"
    if outlook.promised:
        yield f"late: {outlook.lateness_text()}"
    for order in outlook.late[:_LATE_SHOWN]:
        reason = outlook.reasons.get(order.name, "") if explains else ""
        yield f"  {order.name}, by {review.span_text(order.lateness)}. {reason}".rstrip()
    if review.rejected:
        yield f"left out: {first_few(review.rejected, _LOADS_SHOWN)}"
    loads: list[Any] = [*outlook.why.lines, *outlook.why.resources] if explains else []
    if loads:
        yield f"busy: {first_few([f'{each.name} {each.utilization:.0%}' for each in loads], _LOADS_SHOWN)}"
    if result.changes is not None:
        yield f"changes: {outlook.changes_text()}"
    notable = [each for each in outlook.changes if each.change != "retimed"]
    for each in notable[:_CHANGES_SHOWN]:
        old, new = outlook.place_text(each.old_line, each.old_start), outlook.place_text(each.new_line, each.new_start)
        places = {"added": f"added: {new}", "moved": f"moved: from {old} to {new}", "removed": f"removed: it was {old}"}
        yield f"  {each.name} {places[each.change]}"
    if len(notable) > _CHANGES_SHOWN:
        yield f"  and {len(notable) - _CHANGES_SHOWN:,} more; a workbook, the report and --json list them all"
