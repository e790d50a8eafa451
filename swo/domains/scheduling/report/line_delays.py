"""What held a late task up on its line: how the time from its release to its end was spent."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from swo.domains.scheduling.check.calendar import Spans, ticks, ticks_of
from swo.domains.scheduling.check.exact import Ticks, plain
from swo.domains.scheduling.model.lines import Line
from swo.domains.scheduling.report.explanation import LateTask
from swo.domains.scheduling.report.idling import FOR_A_WINDOW, ON_PURPOSE, Idling
from swo.domains.scheduling.report.review import Review

_BLOCKERS_NAMED = 3


def late_on_lines(review: Review, idling: Idling) -> Iterator[LateTask]:
    for line, rows in list(review.by_line())[: len(review.instance.lines)]:
        late = rows.start + np.flatnonzero(review.lateness[rows])
        shortest = ticks_of(review.instance.clock, [_shortest(review, task) for task in review.task[late].tolist()])
        causes = _delays(review, idling, line, rows, late, shortest)
        hopeless = review.release[late] + shortest - review.facts.due[review.task[late]]
        for at, task in enumerate(review.task[late].tolist()):
            if review.tasks.windows[task] is not None:
                hopeless[at] = max(hopeless[at], idling.room.soonest_end(task) - review.facts.due[task])
        unavoidable = np.minimum(review.lateness[late], np.maximum(0, hopeless))
        firsts = np.minimum(late, rows.start + np.searchsorted(review.end[rows], review.release[late], "right"))
        columns = late, firsts, review.lateness[late], unavoidable, *causes.values()
        for row, first, lateness, certain, *times in zip(*(each.tolist() for each in columns), strict=True):
            delays = dict(
                sorted((each for each in zip(causes, times, strict=True) if each[1]), key=lambda each: -each[1])
            )
            held_by = tuple(map(review.name, range(max(first, row - _BLOCKERS_NAMED), row)))
            reason = _in_words(review, row, certain, delays, held_by, row - first)
            lost = {cause: plain(time) for cause, time in delays.items()}
            yield LateTask(review.name(row), line.name, plain(lateness), plain(certain), lost, held_by, reason)


def _shortest(review: Review, task: int) -> Any:
    durations = review.tasks.durations[task]
    try:
        return min(durations.values()) if durations else review.tasks.duration[task]
    except TypeError:  # Numbers beside timedeltas.
        return min((durations or {}).values(), key=lambda duration: ticks(review.instance.clock, duration))


def _delays(review: Review, idling: Idling, line: Line, rows: slice, late: Ticks, shortest: Ticks) -> dict[str, Ticks]:
    breaks, opens, changeovers = review.breaks(line), review.opens(line), review.changeovers
    release, end = review.release[late], review.end[late]

    def worked(moments: Ticks) -> Any:
        return moments - breaks.before(moments)

    def while_waiting(starts: Ticks, ends: Ticks) -> Any:
        spans = Spans(worked(starts[starts < ends]), worked(ends[starts < ends]))
        return np.maximum(0, spans.before(worked(review.start[late])) - spans.before(worked(release)))

    delays = {
        "other tasks": while_waiting(review.start[rows], review.end[rows]),
        "setups": while_waiting(changeovers.start[rows], changeovers.end[rows]),
        FOR_A_WINDOW: while_waiting(idling.ready[rows], idling.open[rows]),
        ON_PURPOSE: while_waiting(idling.open[rows], idling.until[rows]),
        "breaks": np.maximum(0, breaks.before(end) - breaks.before(np.maximum(release, opens))),
        "line not yet available": np.maximum(0, opens - release),
        "slower line": np.maximum(0, review.duration[late] - shortest),
    }
    return delays | {"idle": np.maximum(0, end - release - shortest - sum(delays.values()))}


def _in_words(
    review: Review, row: int, unavoidable: int, delays: dict[str, int], held_by: tuple[str, ...], ahead: int
) -> str:
    line, is_pinned = review.lines[review.line[row]].name, review.facts.has_fixed_start[review.task[row]]
    others = ", ".join(held_by) + (f" and {ahead - len(held_by):,} more" if ahead > len(held_by) else "")
    phrases = {
        "other tasks": f"behind {others}",
        "setups": "in setups",
        FOR_A_WINDOW: "until a window opened",
        ON_PURPOSE: "in which the line stood idle on purpose",
        "breaks": f"in breaks on {line}",
        "line not yet available": f"until {line} was available",
        "slower line": f"more on {line} than on its fastest line",
        "idle": "idle until its fixed start" if is_pinned else "idle, waiting for a release or a long enough stretch",
    }
    sentences = []
    if unavoidable:
        limits = "release" if review.tasks.windows[review.task[row]] is None else "release, windows"
        sentences.append(f"Its {limits} and due date leave it {review.span_text(unavoidable)} late in any schedule.")
    if delays:
        lost = "; ".join(f"{review.span_text(time)} {phrases[cause]}" for cause, time in delays.items())
        sentences.append(f"It lost {lost}.")
    return " ".join(sentences)
