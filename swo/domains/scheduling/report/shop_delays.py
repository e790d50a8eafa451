"""What held a job or a task up in a shop: at which step, and for which line or resource it waited."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from swo.domains.scheduling.check.exact import plain
from swo.domains.scheduling.model.lines import Line
from swo.domains.scheduling.report.explanation import LateTask
from swo.domains.scheduling.report.idling import FOR_A_WINDOW, ON_PURPOSE, Idling
from swo.domains.scheduling.report.link_delays import Waits
from swo.domains.scheduling.report.review import Review
from swo.domains.scheduling.report.room import Room

_WAITS_NAMED = 3
_PHRASES = {FOR_A_WINDOW: "for a window", ON_PURPOSE: "on purpose"}


class ShopWaits(Waits):
    def __init__(self, review: Review, room: Room) -> None:
        super().__init__(review)
        self.idling = Idling(review, room, self)

    def late(self, soonest_ends: list[int]) -> Iterator[LateTask]:
        """`soonest_ends` are by task, and then by job."""
        review, (jobs, rows) = self._review, self._review.job_ends
        for row in np.flatnonzero(review.lateness).tolist():
            task = review.task.item(row)
            yield self._late(review.name(row), [row], review.facts.due.item(task), soonest_ends[task])
        for job, row in zip(jobs.tolist(), rows.tolist(), strict=True):
            if review.facts.jobs.has_due[job] and self._ends[row] > (due := review.facts.jobs.due.item(job)):
                steps = [row]
                while (before := self.ready(steps[-1])[1]) is not None and review.facts.job[review.task[before]] == job:
                    steps.append(before)
                yield self._late(review.instance.jobs.name[job], steps, due, soonest_ends[len(review.tasks) + job])

    def _late(self, name: str, steps: list[int], due: int, soonest_end: int) -> LateTask:
        """`steps` run from the last back."""
        review, lateness = self._review, self._ends[steps[0]] - due
        waits = [wait for row in steps for wait in self._waits_at(row)]
        ready, outsider = self.ready(steps[-1])
        waits.append((ready - review.release.item(steps[-1]), "predecessors", steps[-1], outsider))
        waits = sorted((wait for wait in waits if wait[0] > 0), key=lambda wait: -wait[0])
        delays = Counter[str]()
        for time, cause, _, _ in waits:
            delays[cause] += time
        phrases = [
            f"{review.span_text(time)} {_PHRASES.get(cause, f'for {cause}')}"
            + f" at {review.name(row)}" * (review.name(row) != name)
            + ("" if holder is None else f", behind {review.name(holder)}")
            for time, cause, row, holder in waits[:_WAITS_NAMED]
        ]
        confined = (task for task in review.task[steps].tolist() if review.tasks.windows[task] is not None)
        soonest_end = max([soonest_end, *map(self.idling.room.soonest_end, confined)])
        unavoidable = min(lateness, max(0, soonest_end - due))
        sentences = [f"It is {review.span_text(unavoidable)} late in any schedule."] * (unavoidable > 0)
        sentences += [f"It waited {'; '.join(phrases)}."] * bool(phrases)
        held_by = tuple(dict.fromkeys(review.name(wait[3]) for wait in waits[:_WAITS_NAMED] if wait[3] is not None))
        line, times = (
            review.lines[review.line[steps[0]]].name,
            {cause: plain(time) for cause, time in delays.most_common()},
        )
        return LateTask(name, line, plain(lateness), plain(unavoidable), times, held_by, " ".join(sentences))

    def _waits_at(self, row: int) -> Iterator[tuple[int, str, int, int | None]]:
        """Each with its cause, its row and the task that it was behind."""
        own = self.idling.waits_of(row)
        yield self._starts[row] - self.ready(row)[0] - sum(own.values()), self._wanted(row), row, self._behind(row)
        yield from ((time, cause, row, None) for cause, time in own.items())

    def _wanted(self, row: int) -> str:
        """Its line, unless that was set up and working while the task still waited."""
        review = self._review
        line: Line = review.lines[review.line[row]]
        since = max(self.ready(row)[0], review.changeovers.end.item(row))
        if not self._needs[row] or since + sum(self.idling.waits_of(row).values()) >= self._starts[row]:
            return line.name
        rostered = [name for name in self._needs[row] if name in review.instance.rosters]
        return [*self.freed_for(row), *rostered, line.name if line.breaks or line.shifts else self._needs[row][0]][0]

    def _holder(self, row: int) -> int | None:
        """None where it was its own window or its own due date that set its start."""
        return None if self.idling.waits_of(row) and self.idling.until[row] == self._starts[row] else self._behind(row)

    def _behind(self, row: int) -> int | None:
        review = self._review
        if self._starts[row] <= self.ready(row)[0] or self._wanted(row) in self._needs[row]:
            return super()._holder(row)
        is_behind = (
            row and review.line[row - 1] == review.line[row] and review.changeovers.end[row] > self.ready(row)[0]
        )
        return row - 1 if is_behind else None
