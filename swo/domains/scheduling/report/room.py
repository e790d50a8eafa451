"""Where a task could run, going by its windows and the breaks of its lines."""

from collections.abc import Iterator
from functools import cache
from math import inf
from typing import Any

import numpy as np

from swo.domains.scheduling.check.calendar import ticks
from swo.domains.scheduling.report.review import Review


class Room:
    """Lines are known by their numbers."""

    def __init__(self, review: Review) -> None:
        self._review = review
        self._numbers = {line.name: number for number, line in enumerate(review.instance.lines)}
        self.breaks = cache(lambda line: review.breaks(review.lines[line]))

    def ways(self, task: int) -> Iterator[tuple[int, int]]:
        """Each line that may run it, with its duration there."""
        tasks, clock = self._review.tasks, self._review.instance.clock
        by_line = tasks.durations[task] or dict.fromkeys(self._numbers, tasks.duration[task])
        modes, fixed = tasks.modes[task], tasks.fixed[task]
        for line, duration in [(mode["line"], mode["duration"]) for mode in modes] if modes else by_line.items():
            if not fixed or fixed["line"] == line:
                yield self._numbers[line], ticks(clock, duration)

    def windows(self, task: int, line: int) -> list[tuple[Any, Any]]:
        """In order. Without any limit, there is one that never closes."""
        given = self._review.windows_of(task, self._review.lines[line].name)
        return [(0, inf)] if given is None else sorted(given)

    def deadline(self, task: int) -> Any:
        """Its own or its job's."""
        facts, job = self._review.facts, self._review.facts.job.item(task)
        own = facts.deadline.item(task) if facts.has_deadline[task] else inf
        return min(own, facts.jobs.deadline.item(job)) if job >= 0 and facts.jobs.has_deadline[job] else own

    def run_from(self, task: int, line: int, duration: int, since: int) -> tuple[int, int]:
        """Its first start and its end, as the breaks allow."""
        breaks, is_resumable = self.breaks(line), self._review.facts.is_resumable[task]
        at = int(np.searchsorted(breaks.ends, since, "right"))
        while duration and at < len(breaks.ends) and breaks.starts[at] < since + (1 if is_resumable else duration):
            since, at = breaks.ends.item(at), at + 1
        return since, int(breaks.around(since, duration)) if is_resumable and duration else since + duration

    def first_run(self, task: int, line: int, duration: int, since: int) -> tuple[int, int] | None:
        """Within a window too."""
        for opens, closes in self.windows(task, line):
            if max(opens, since) + duration <= closes:
                run = self.run_from(task, line, duration, max(opens, since))
                if run[1] <= closes:
                    return run
        return None

    def soonest_end(self, task: int) -> int:
        """On any line, with nothing else in its way. 0 if it fits nowhere."""
        release = self._review.facts.release.item(task)
        runs = (self.first_run(task, line, duration, release) for line, duration in self.ways(task))
        return min((run[1] for run in runs if run), default=0)

    def latest_end(self, task: int) -> Any:
        """No valid schedule ends it later."""
        facts, ends = self._review.facts, []
        for line, duration in self.ways(task):
            if facts.has_fixed_start[task] and not facts.is_resumable[task]:
                ends.append(facts.fixed_start.item(task) + duration)
            else:
                ends += [closes for opens, closes in self.windows(task, line) if opens + duration <= closes]
        return min(self.deadline(task), max(ends, default=inf))
