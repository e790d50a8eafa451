"""Why a task starts later than its line and its predecessors would let it: for a window, or so as not to be early."""

from collections.abc import Iterator

from swo.domains.scheduling.check.exact import plain
from swo.domains.scheduling.report.explanation import IdleTask
from swo.domains.scheduling.report.link_delays import Waits
from swo.domains.scheduling.report.review import Review
from swo.domains.scheduling.report.room import Room

FOR_A_WINDOW, ON_PURPOSE = "windows", "on purpose"


class Idling:
    """By row, a task waits for a window from `ready` to `open`, and stands idle on purpose from there to `until`."""

    def __init__(self, review: Review, room: Room, waits: Waits | None) -> None:
        self._review, self.room = review, room
        self.ready, self.open, self.until = review.start.copy(), review.start.copy(), review.start.copy()
        self._aims = _aims(review)
        has_windows = review.tasks.has_windows
        for row, task in enumerate(review.task.tolist()) if has_windows or self._aims else ():
            is_free = review.line[row] < len(review.instance.lines) and not review.facts.has_fixed_start[task]
            if is_free and not review.is_begun[row] and (row in self._aims or review.tasks.windows[task] is not None):
                self._split(row, task, waits)

    def waits_of(self, row: int) -> dict[str, int]:
        spans = {FOR_A_WINDOW: self.open[row] - self.ready[row], ON_PURPOSE: self.until[row] - self.open[row]}
        return {cause: int(time) for cause, time in spans.items() if time}

    def tasks(self) -> Iterator[IdleTask]:
        review, say = self._review, self._review.span_text
        for row in (self.until > self.ready).nonzero()[0].tolist():
            waits, sentences = self.waits_of(row), []
            if FOR_A_WINDOW in waits:
                until = review.moment_text(self.open.item(row))
                sentences.append(f"It waited {say(waits[FOR_A_WINDOW])} for a window, until {until}.")
            if ON_PURPOSE in waits:
                aim = f"to end nearer the due date, {review.moment_text(self._aims[row])}"
                sentences.append(f"It stood idle for {say(waits[ON_PURPOSE])} on purpose, {aim}.")
            line = review.lines[review.line[row]].name
            yield IdleTask(review.name(row), line, plain(sum(waits.values())), " ".join(sentences))

    def _split(self, row: int, task: int, waits: Waits | None) -> None:
        review, start = self._review, self._review.start.item(row)
        ready = max(waits.ready(row)[0] if waits else review.release.item(row), review.changeovers.end.item(row))
        if ready >= start:
            return
        way = task, review.line.item(row), review.duration.item(row), ready
        run = self.room.first_run(*way)
        if run is None or run[0] > start:  # The schedule is not valid.
            return
        self.ready[row], self.open[row] = self.room.run_from(*way)[0], run[0]
        is_early = row in self._aims and run[1] < self._aims[row]
        self.until[row] = start if is_early and not (waits and waits.freed_for(row)) else run[0]


def _aims(review: Review) -> dict[int, int]:
    """By row, the due date before which its end costs something: its own, or that of the job that it ends."""
    facts, aims = review.facts, {}
    if review.instance.objective["earliness"]:
        rows = facts.early_weight[review.task].nonzero()[0]
        aims = dict(zip(rows.tolist(), facts.due[review.task[rows]].tolist(), strict=True))
        for job, row in zip(*(each.tolist() for each in review.job_ends), strict=True):
            if facts.jobs.early_weight[job]:
                aims[row] = max(aims.get(row, 0), facts.jobs.due.item(job))
    return aims
