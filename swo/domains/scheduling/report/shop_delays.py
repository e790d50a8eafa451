"""What held a job or a task up in a shop: at which step, and for which line or resource it waited."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from swo.domains.scheduling.check.exact import plain
from swo.domains.scheduling.model.lines import Line
from swo.domains.scheduling.report.explanation import LateTask
from swo.domains.scheduling.report.link_delays import Waits

_WAITS_NAMED = 3


class ShopWaits(Waits):
    def late(self, soonest_ends: list[int]) -> Iterator[LateTask]:
        """`soonest_ends` are by task, and then by job."""
        review, (jobs, rows) = self._review, self._review.job_ends
        for row in np.flatnonzero(review.lateness).tolist():
            task = review.task.item(row)
            yield self._late(review.name(row), [row], review.facts.due.item(task), soonest_ends[task])
        for job, row in zip(jobs.tolist(), rows.tolist(), strict=True):
            if review.facts.jobs.has_due[job] and self._ends[row] > (due := review.facts.jobs.due.item(job)):
                steps = [row]
                while (before := self._ready(steps[-1])[1]) is not None and review.facts.job[
                    review.task[before]
                ] == job:
                    steps.append(before)
                yield self._late(review.instance.jobs.name[job], steps, due, soonest_ends[len(review.tasks) + job])

    def _late(self, name: str, steps: list[int], due: int, soonest_end: int) -> LateTask:
        """`steps` run from the last back."""
        review, lateness = self._review, self._ends[steps[0]] - due
        waits = [(self._starts[row] - self._ready(row)[0], self._wanted(row), row, self._holder(row)) for row in steps]
        ready, outsider = self._ready(steps[-1])
        waits.append((ready - review.release.item(steps[-1]), "predecessors", steps[-1], outsider))
        waits = sorted((wait for wait in waits if wait[0] > 0), key=lambda wait: -wait[0])
        delays = Counter[str]()
        for time, cause, _, _ in waits:
            delays[cause] += time
        phrases = [
            f"{review.span_text(time)} for {cause}"
            + f" at {review.name(row)}" * (review.name(row) != name)
            + ("" if holder is None else f", behind {review.name(holder)}")
            for time, cause, row, holder in waits[:_WAITS_NAMED]
        ]
        unavoidable = min(lateness, max(0, soonest_end - due))
        sentences = [f"It is {review.span_text(unavoidable)} late in any schedule."] * (unavoidable > 0)
        sentences += [f"It waited {'; '.join(phrases)}."] * bool(phrases)
        held_by = tuple(dict.fromkeys(review.name(wait[3]) for wait in waits[:_WAITS_NAMED] if wait[3] is not None))
        line, times = (
            review.lines[review.line[steps[0]]].name,
            {cause: plain(time) for cause, time in delays.most_common()},
        )
        return LateTask(name, line, plain(lateness), plain(unavoidable), times, held_by, " ".join(sentences))

    def _wanted(self, row: int) -> str:
        """Its line, unless that was set up and working while the task still waited."""
        review = self._review
        line: Line = review.lines[review.line[row]]
        since = max(self._ready(row)[0], review.changeovers.end.item(row))
        if not self._needs[row] or since >= self._starts[row]:
            return line.name
        freed = [name for name in self._needs[row] if (self._starts[row], name) in self._freed_by]
        rostered = [name for name in self._needs[row] if name in review.instance.rosters]
        return [*freed, *rostered, line.name if line.breaks or line.shifts else self._needs[row][0]][0]

    def _holder(self, row: int) -> int | None:
        review = self._review
        if self._starts[row] <= self._ready(row)[0] or self._wanted(row) in self._needs[row]:
            return super()._holder(row)
        is_behind = (
            row and review.line[row - 1] == review.line[row] and review.changeovers.end[row] > self._ready(row)[0]
        )
        return row - 1 if is_behind else None
