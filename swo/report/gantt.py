"""A schedule as a Gantt chart, with Matplotlib."""

from collections.abc import Callable, Iterable
from datetime import datetime
from typing import Any

from swo.domains.scheduling.clock import Exact
from swo.report import palette
from swo.report.axes import axes_or_new, label, matplotlib
from swo.report.timeline import Timeline, timeline_of

# A bar is named if it has this share of the width for each letter.
_WIDTH_A_LETTER = 0.008


def gantt(problem: Any, result: Any, ax: Any = None) -> Any:
    """A row a line: tasks coloured by family, their setups, the breaks, and in red the time past each due date."""
    timeline = timeline_of(problem, result)
    ax = axes_or_new(ax, min(20, 1.5 + 0.4 * len(timeline.bars)))
    position = _time_axis(ax, timeline)
    bars = [(row, bar) for row, (_, line) in enumerate(timeline.bars) for bar in line]

    def draw(spans: Iterable[tuple[int, Any, Any]], top: float, bottom: float, **style: Any) -> None:
        edges = [(row, position(start), position(min(end, timeline.end))) for row, start, end in spans]
        boxes = [[(a, row + top), (b, row + top), (b, row + bottom), (a, row + bottom)] for row, a, b in edges]
        if boxes:
            ax.add_collection(matplotlib("collections").PolyCollection(boxes, **style))

    families = {family: number for number, family in enumerate(dict.fromkeys(task.family for task in problem.tasks))}
    colors = [palette.color_of(families[bar.visit.task.family]) for _, bar in bars]
    draw(((row, bar.start, bar.end) for row, bar in bars), -0.35, 0.35, facecolors=colors, edgecolors="white", lw=0.4)
    setups = ((row, bar.setup_start, bar.setup_end) for row, bar in bars if bar.visit.setup)
    draw(setups, -0.15, 0.15, facecolors=palette.SETUP, label="setup")
    late = ((row, max(bar.start, bar.end - bar.lateness), bar.end) for row, bar in bars if bar.lateness)
    draw(late, 0.22, 0.35, facecolors=palette.LATE, label="late")
    downs = ((row, span) for row, (line, _) in enumerate(timeline.bars) for span in [(0, line.available), *line.breaks])
    breaks = ((row, start, end) for row, (start, end) in downs if start < min(end, timeline.end))
    draw(breaks, -0.5, 0.5, facecolors=palette.BREAK, edgecolors="#b8bec6", hatch="///", lw=0, alpha=0.9, label="break")
    for row, bar in bars:
        name = label(bar.visit.task.name)
        if bar.end - bar.start > _WIDTH_A_LETTER * len(name) * timeline.end:
            ax.text(position((bar.start + bar.end) / 2), row, name, ha="center", va="center", size=8, clip_on=True)

    ax.set_xlim(position(0), position(timeline.end or 1))
    ax.set_ylim(max(1, len(timeline.bars)) - 0.5, -0.5)
    ax.set_yticks(range(len(timeline.bars)), [label(line.name) for line, _ in timeline.bars])
    if ax.get_legend_handles_labels()[0]:
        ax.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=3, frameon=False)
    return ax


def _time_axis(ax: Any, timeline: Timeline) -> Callable[[Exact | float], float]:
    clock = timeline.clock
    if clock is None or not isinstance(clock.origin, datetime):
        ax.set_xlabel("minutes" if clock else "time")
        return float
    dates = matplotlib("dates")
    locator, origin = dates.AutoDateLocator(clock.zone), dates.date2num(clock.origin)
    ax.xaxis_date(clock.zone)
    ax.xaxis.set_major_locator(locator)
    ax.xaxis.set_major_formatter(dates.ConciseDateFormatter(locator, clock.zone))
    return lambda minutes: float(origin + minutes / 1440)
