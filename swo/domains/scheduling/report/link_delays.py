"""What held a task up among others: its predecessors, and then its resources."""

from swo.domains.scheduling.check.exact import plain
from swo.domains.scheduling.report.explanation import LateTask
from swo.domains.scheduling.report.review import Review


class Waits:
    """Tasks are known by their rows. In a project, waits are working time."""

    def __init__(self, review: Review) -> None:
        self._review, resources = review, review.instance.resources
        self._starts, self._ends, self._releases = (
            review.worked(each).tolist() for each in (review.start, review.end, review.release)
        )
        self._needs = [
            [name for name, amount in each.items() if amount and name in resources] for each in review.demands
        ]
        self._freed_by: dict[tuple[int, str], int] = {}  # by time and resource
        for row, (start, end) in enumerate(zip(self._starts, self._ends, strict=True)):
            for resource in self._needs[row] if start < end else ():
                self._freed_by[end, resource] = row

    def critical_chain(self) -> list[int]:
        chain: dict[int, None] = {}
        row = max(range(len(self._ends)), key=self._ends.__getitem__, default=None)
        while row is not None and row not in chain:  # An invalid schedule can lead round in a circle.
            chain[row], row = None, self._holder(row)
        return list(chain)[::-1]

    def late_task(self, row: int, earliest_end: int) -> LateTask:
        review, (ready, predecessor), holder = self._review, self.ready(row), self._holder(row)
        start, lateness, name, say = self._starts[row], review.lateness.item(row), review.name, review.span_text
        unavoidable = min(lateness, max(0, earliest_end - (review.end.item(row) - lateness)))
        delays = {
            "predecessors": max(0, min(ready, start) - self._releases[row]),
            "resources": max(0, start - ready),
        }
        delays = {cause: time for cause, time in sorted(delays.items(), key=lambda item: -item[1]) if time}
        held_by = tuple(dict.fromkeys(name(other) for other in (predecessor, holder) if other is not None))
        resources = f"for {', '.join(self._needs[row])}" if self._needs[row] else "idle"
        phrases = {
            "predecessors": "" if predecessor is None else f"for its predecessors, last for {name(predecessor)}",
            "resources": resources + ("" if holder is None else f", until {name(holder)} ended"),
        }
        sentences = [f"It is {say(unavoidable)} late in any schedule."] * (unavoidable > 0)
        waits = "; ".join(f"{say(time, working=True)} {phrases[cause]}" for cause, time in delays.items())
        sentences += [f"It waited {waits}."] * bool(delays)
        times = {cause: plain(time) for cause, time in delays.items()}
        return LateTask(name(row), None, plain(lateness), plain(unavoidable), times, held_by, " ".join(sentences))

    def ready(self, row: int) -> tuple[int, int | None]:
        """When its release and its predecessors let it start, and the predecessor that decided that."""
        release, length = self._releases[row], self._ends[row] - self._starts[row]
        starts = (
            (int(self._review.worked(tie.since)) + tie.lag - length * (tie.kind[1] == "F"), tie.before)
            for tie in self._review.links_into(row)
        )
        latest = max(starts, default=None)
        return latest if latest and latest[0] >= release else (release, None)

    def freed_for(self, row: int) -> list[str]:
        """Those of its resources that another task let go of just as it started."""
        return [name for name in self._needs[row] if (self._starts[row], name) in self._freed_by]

    def _holder(self, row: int) -> int | None:
        """The predecessor that it waited for last or, if it waited on, a task whose end freed one of its resources."""
        ready, predecessor = self.ready(row)
        if self._starts[row] <= ready:
            return predecessor
        return next((self._freed_by[self._starts[row], name] for name in self.freed_for(row)), None)
