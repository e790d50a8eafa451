"""Schedules over time, with Matplotlib: the Gantt chart, and the use of a project's resources."""

from collections.abc import Callable, Iterable
from datetime import datetime
from typing import Any

from swo import validate
from swo.domains.scheduling.check.exact import Exact
from swo.domains.scheduling.model.clock import Clock
from swo.domains.scheduling.model.project import ProjectProblem
from swo.domains.scheduling.report.explain import chart_of
from swo.domains.scheduling.report.link_delays import ProjectTimeline
from swo.drawing import palette
from swo.drawing.axes import axes_or_new, label, matplotlib
from swo.errors import InputError, show, suggest

# A bar is named if it has this share of the width for each letter.
_WIDTH_A_LETTER = 0.008
_MOST_RESOURCES_DRAWN = 12


def gantt(problem: Any, result: Any, ax: Any = None) -> Any:
    """A plant's lines, with a colour a family, or a project's tasks, with its critical chain in yellow.

    The time past each due date is red.
    """
    chart = chart_of(problem, result)
    ax = axes_or_new(ax, min(20, 1.5 + 0.4 * len(chart.rows)))
    position = _time_axis(ax, chart.clock, chart.end)
    boxes = [(number, box) for number, row in enumerate(chart.rows) for box in row.boxes]

    def draw(spans: Iterable[tuple[int, Any, Any]], top: float, bottom: float, **style: Any) -> None:
        edges = [(row, position(start), position(min(end, chart.end))) for row, start, end in spans]
        corners = [[(a, row + top), (b, row + top), (b, row + bottom), (a, row + bottom)] for row, a, b in edges]
        if corners:
            ax.add_collection(matplotlib("collections").PolyCollection(corners, **style))

    colors = [palette.color_of(box.color) for _, box in boxes]
    draw(((row, box.start, box.end) for row, box in boxes), -0.35, 0.35, facecolors=colors, edgecolors="white", lw=0.4)
    setups = ((row, box.setup_start, box.setup_end) for row, box in boxes if box.setup_start < box.setup_end)
    draw(setups, -0.15, 0.15, facecolors=palette.SETUP, label="setup")
    late = ((row, max(box.start, box.end - box.lateness), box.end) for row, box in boxes if box.lateness)
    draw(late, 0.22, 0.35, facecolors=palette.LATE, label="late")
    breaks = ((number, *span) for number, row in enumerate(chart.rows) for span in row.breaks)
    draw(breaks, -0.5, 0.5, facecolors=palette.BREAK, edgecolors="#b8bec6", hatch="///", lw=0, alpha=0.9, label="break")
    for row, box in [(row, box) for row, box in boxes if box.start == box.end]:
        color = palette.LATE if box.lateness else palette.color_of(box.color)
        ax.plot(position(box.end), row, "D", color=color, clip_on=False)
    for row, box in boxes:
        name = label(box.name)
        if box.end - box.start > _WIDTH_A_LETTER * len(name) * chart.end:
            ax.text(position((box.start + box.end) / 2), row, name, ha="center", va="center", size=8, clip_on=True)

    ax.set_ylim(max(1, len(chart.rows)) - 0.5, -0.5)
    names = {number: label(row.name) for number, row in enumerate(chart.rows) if row.name}
    ax.set_yticks(list(names), list(names.values()))
    if ax.get_legend_handles_labels()[0]:
        ax.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=3, frameon=False)
    return ax


def resources(problem: Any, result: Any, ax: Any = None, *, names: Iterable[str] | None = None) -> Any:
    """A band for each of a project's resources: what is in use, under a line for its capacity.

    Without `names`, it shows the first twelve.
    """
    if not isinstance(problem, ProjectProblem):
        validate.refuse("the problem", problem, "a ProjectProblem")
    timeline = ProjectTimeline(problem, result)
    levels = timeline.levels()
    chosen = (
        list(levels)[:_MOST_RESOURCES_DRAWN] if names is None else [names] if isinstance(names, str) else list(names)
    )
    for name in set(chosen) - levels.keys():
        raise InputError(f"unknown resource {show(name)}; {suggest(name, levels)}")
    ax = axes_or_new(ax, 1 + 0.9 * max(1, len(chosen)))
    position, labels = _time_axis(ax, problem._clock, timeline.end), []
    for band, name in enumerate(reversed(chosen)):
        times, used, capacity = zip(*levels[name], strict=True)
        top, moments = max(*used, *capacity) or 1, list(map(position, times))
        heights = [[band + 0.85 * float(amount / top) for amount in amounts] for amounts in (used, capacity)]
        ax.fill_between(moments, band, heights[0], step="post", color=palette.color_of(0), lw=0)
        ax.step(moments, heights[1], where="post", color=palette.SETUP, lw=1)
        labels.append(f"{label(name)}\n0 to {float(top):g}")
    ax.set_ylim(0, max(1, len(chosen)))
    ax.set_yticks([band + 0.42 for band in range(len(chosen))], labels)
    return ax


def _time_axis(ax: Any, clock: Clock | None, end: Exact) -> Callable[[Exact | float], float]:
    if clock is None or not isinstance(clock.origin, datetime):
        ax.set(xlabel="minutes" if clock else "time", xlim=(0, float(end) or 1))
        return float
    dates = matplotlib("dates")
    locator, origin = dates.AutoDateLocator(clock.zone), dates.date2num(clock.origin)
    ax.xaxis_date(clock.zone)
    ax.xaxis.set_major_locator(locator)
    ax.xaxis.set_major_formatter(dates.ConciseDateFormatter(locator, clock.zone))
    ax.set_xlim(origin, float(origin + (end or 1) / 1440))
    return lambda minutes: float(origin + minutes / 1440)
