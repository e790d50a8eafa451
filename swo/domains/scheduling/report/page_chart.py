"""What the report's page adds to a chart: links, slack, reasons, folds and the old plan."""

from collections.abc import Iterator

import numpy as np

from swo.domains.scheduling.check.calendar import Spans, ticks
from swo.domains.scheduling.check.exact import TICKS
from swo.domains.scheduling.report.chart import chart_of
from swo.domains.scheduling.report.outlook import Outlook
from swo.domains.scheduling.report.review import Review
from swo.drawing.chart import Box, Chart, Lane, OldBox, Span

_MOST_LANES_OF_THEIR_OWN = 1000
_WINDOWS_NAMED = 3
_SHORTEST_FOLD = 4 * 60 * TICKS  # so that a lunch break stays in view


def page_chart(outlook: Outlook, latest: list[int] | None) -> Chart:
    """`latest` has each row's latest end, if slack is to be shown."""
    review = outlook.review
    chart, boxes = chart_of(review, most_lanes=_MOST_LANES_OF_THEIR_OWN), _Boxes(outlook, latest)
    lanes = [lane._replace(boxes=list(map(boxes.in_full, lane.boxes))) for lane in chart.lanes]
    if review.changes:
        lanes = _with_the_old_plan(outlook, lanes)
    now = None if review.now is None else review.now / TICKS
    end = max([chart.axis.end, now or 0, *(old.end for lane in lanes for old in lane.old)])
    return chart._replace(lanes=lanes, axis=chart.axis._replace(end=end), folds=list(_folds(review)), now=now)


class _Boxes:
    def __init__(self, outlook: Outlook, latest: list[int] | None) -> None:
        self._outlook, self._review, self._latest = outlook, outlook.review, latest
        self._changes = {each.name: each for each in outlook.changes}
        self._late_jobs = {order.row: order for order in outlook.late if order.name != self._review.name(order.row)}

    def in_full(self, box: Box) -> Box:
        review, outlook, row = self._review, self._outlook, self._review.row_of[box.name]
        task, end, facts = review.task.item(row), review.end.item(row), review.facts
        notes, job, lateness = [*box.notes, outlook.reasons.get(box.name, "")], facts.job.item(task), box.lateness
        if order := self._late_jobs.get(row):
            notes += [
                f"{order.name} is late by {review.span_text(order.lateness)}",
                outlook.reasons.get(order.name, ""),
            ]
            lateness = max(lateness, order.lateness / TICKS)
        latest = self._latest[row] if self._latest and self._latest[row] > end else None
        notes.append(f"slack until {review.moment_text(latest)}" if latest else "")
        change, state = self._changes.get(box.name), review.states.get(box.name, "")
        if change:
            old = outlook.place_text(change.old_line, change.old_start)
            notes.append("new in this plan" if change.change == "added" else f"{change.change}: it was {old}")
        if windows := review.windows(row) if review.tasks.has_windows else None:
            spans = [" to ".join(map(review.moment_text, window)) for window in windows[:_WINDOWS_NAMED]]
            notes.append(f"within {', or '.join(spans)}{', or others' * (len(windows) > _WINDOWS_NAMED)}")
        promises, owner = (facts, task) if facts.has_due[task] or job < 0 else (facts.jobs, job)
        return box._replace(
            notes=list(filter(None, [*notes, state])),
            lateness=lateness,
            mark=change.change if change and change.change != "retimed" else state,
            group=review.tasks.job[task],
            due=promises.due.item(owner) / TICKS if promises.has_due[owner] else None,
            latest=latest and latest / TICKS,
            windows=[(opens / TICKS, closes / TICKS) for opens, closes in windows or ()],
            links=[(review.name(tie.before), tie.kind) for tie in review.links_into(row)],
        )


def _with_the_old_plan(outlook: Outlook, lanes: list[Lane]) -> list[Lane]:
    """A line or a project's task that has gone gets a lane of its own."""
    review, changed = outlook.review, {each.name for each in outlook.changes}
    olds = [
        [OldBox(box.name, box.start, box.end, "") for box in lane.boxes if box.name not in changed] for lane in lanes
    ]
    if review.instance.has_lines:
        numbers = {lane.name: number for number, lane in enumerate(lanes)}
    else:
        numbers = {box.name: number for number, lane in enumerate(lanes) for box in lane.boxes}
    for each in (each for each in outlook.changes if each.change != "added"):
        if (number := numbers.setdefault(each.old_line or each.name, len(lanes))) == len(lanes):
            lanes, olds = [*lanes, Lane(each.old_line or each.name, [])], [*olds, []]
        start, end = (ticks(review.instance.clock, moment) / TICKS for moment in (each.old_start, each.old_end))
        note = f"in the old plan: {outlook.when(each.old_start)} to {outlook.when(each.old_end)}; since {each.change}"
        olds[number].append(OldBox(each.name, start, end, note))
    return [lane._replace(old=old) for lane, old in zip(lanes, olds, strict=True)]


def _folds(review: Review) -> Iterator[Span]:
    """Where every line is closed, and no task starts or ends."""
    calendars = [review.pauses] if review.pauses else [review.breaks(line) for line in review.instance.lines]
    if not review.instance.clock.has_dates or not calendars:
        return
    open_times = {
        id(each): zip([0, *each.ends.tolist()], [*each.starts.tolist(), 2**62], strict=True) for each in calendars
    }
    work = Spans.joining(span for spans in open_times.values() for span in spans)
    edges = np.sort(np.concatenate([review.start, review.end]))
    for start, end in zip([0, *work.ends.tolist()], work.starts.tolist(), strict=False):
        is_empty = np.searchsorted(edges, start, "right") >= np.searchsorted(edges, end)
        if end - start >= _SHORTEST_FOLD and is_empty and end <= review.makespan:
            yield start / TICKS, end / TICKS
