"""What held a late task up: how the time from its release to its end was spent on its line."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate

from swo.domains.scheduling.check.exact import Exact, exact, plain
from swo.domains.scheduling.check.rules import exact_breaks
from swo.domains.scheduling.check.timetable import Bar, Timeline
from swo.domains.scheduling.model.tasks import Line
from swo.domains.scheduling.report.explanation import LateTask

_BLOCKERS_NAMED = 3


class _Spans:
    """Stretches of time in order, and how much of any period they cover."""

    def __init__(self, spans: Iterable[tuple[Exact, Exact]]) -> None:
        self._spans = [span for span in spans if span[0] < span[1]]
        self._starts = [start for start, _ in self._spans]
        self._totals = [0, *accumulate(end - start for start, end in self._spans)]

    def within(self, start: Exact, end: Exact) -> Exact:
        return max(0, self._until(end) - self._until(start))

    def without(self, other: "_Spans") -> "_Spans":
        return _Spans(piece for span in self._spans for piece in other._gaps_in(*span))

    def _until(self, moment: Exact) -> Exact:
        count = bisect_right(self._starts, moment)
        return self._totals[count] - max(0, self._spans[count - 1][1] - moment) if count else 0

    def _gaps_in(self, start: Exact, end: Exact) -> Iterator[tuple[Exact, Exact]]:
        for index in range(max(0, bisect_right(self._starts, start) - 1), bisect_right(self._starts, end)):
            yield start, self._spans[index][0]
            start = max(start, self._spans[index][1])
        yield start, end


def late_tasks(timeline: Timeline) -> Iterator[LateTask]:
    for line, bars in timeline.bars:
        if any(bar.lateness for bar in bars):
            yield from _late_on(timeline, line, bars)


def _late_on(timeline: Timeline, line: Line, bars: list[Bar]) -> Iterator[LateTask]:
    breaks, opens = _Spans(exact_breaks(line)), exact(line.available)
    work = _Spans((bar.start, bar.end) for bar in bars).without(breaks)
    setups = _Spans((bar.setup_start, bar.setup_end) for bar in bars).without(breaks)
    ends = [bar.end for bar in bars]
    for index, bar in enumerate(bars):
        if not bar.lateness:
            continue
        task, release = bar.visit.task, exact(bar.visit.task.release)
        durations = timeline.plant.durations_of(task)
        shortest = exact(min(durations.values()))
        delays = {
            "other tasks": work.within(release, bar.start),
            "setups": setups.within(release, bar.start),
            "breaks": breaks.within(max(release, opens), bar.end),
            "line not yet available": max(0, opens - release),
            "slower line": exact(durations.get(line.name, plain(shortest))) - shortest,
        }
        delays["idle"] = max(0, bar.end - release - shortest - sum(delays.values()))
        delays = {cause: time for cause, time in sorted(delays.items(), key=lambda item: -item[1]) if time}
        first = min(index, bisect_right(ends, release))
        held_by = tuple(other.visit.task.name for other in bars[max(first, index - _BLOCKERS_NAMED) : index])
        unavoidable = min(bar.lateness, max(0, release + shortest - exact(task.due or 0)))
        reason = _in_words(timeline, bar, unavoidable, delays, held_by, index - first)
        times = {cause: plain(time) for cause, time in delays.items()}
        yield LateTask(task.name, line.name, plain(bar.lateness), plain(unavoidable), times, held_by, reason)


def _in_words(
    timeline: Timeline, bar: Bar, unavoidable: Exact, delays: dict[str, Exact], held_by: tuple[str, ...], ahead: int
) -> str:
    line, task = bar.visit.line.name, bar.visit.task
    others = ", ".join(held_by) + (f" and {ahead - len(held_by):,} more" if ahead > len(held_by) else "")
    is_pinned = task.fixed and "start" in task.fixed
    phrases = {
        "other tasks": f"behind {others}",
        "setups": "in setups",
        "breaks": f"in breaks on {line}",
        "line not yet available": f"until {line} was available",
        "slower line": f"more on {line} than on its fastest line",
        "idle": "idle until its fixed start" if is_pinned else "idle, waiting for a release or a long enough stretch",
    }
    sentences = []
    if unavoidable:
        sentences.append(f"Its release and due date leave it {timeline.span(unavoidable)} late in any schedule.")
    if delays:
        lost = "; ".join(f"{timeline.span(time)} {phrases[cause]}" for cause, time in delays.items())
        sentences.append(f"It lost {lost}.")
    return " ".join(sentences)
