"""A Gantt chart, with Matplotlib."""

from collections.abc import Callable, Iterable
from datetime import datetime
from typing import Any

from swo.drawing import palette
from swo.drawing.axes import axes_or_new, label, matplotlib
from swo.drawing.chart import Chart, TimeAxis

# A bar is named if it has this share of the width for each letter.
_WIDTH_A_LETTER = 0.008


def draw_chart(chart: Chart, ax: Any) -> Any:
    ax = axes_or_new(ax, min(20, 1.5 + 0.4 * len(chart.lanes)))
    position = time_axis(ax, chart.axis)
    boxes = [(number, box) for number, row in enumerate(chart.lanes) for box in row.boxes]

    def draw(spans: Iterable[tuple[int, Any, Any]], top: float, bottom: float, **style: Any) -> None:
        edges = [(row, position(start), position(min(end, chart.axis.end))) for row, start, end in spans]
        corners = [[(a, row + top), (b, row + top), (b, row + bottom), (a, row + bottom)] for row, a, b in edges]
        if corners:
            ax.add_collection(matplotlib("collections").PolyCollection(corners, **style))

    colors = [palette.color_of(box.color) for _, box in boxes]
    draw(((row, box.start, box.end) for row, box in boxes), -0.35, 0.35, facecolors=colors, edgecolors="white", lw=0.4)
    setups = ((row, box.setup_start, box.setup_end) for row, box in boxes if box.setup_start < box.setup_end)
    draw(setups, -0.15, 0.15, facecolors=palette.SETUP, label="setup")
    late = ((row, max(box.start, box.end - box.lateness), box.end) for row, box in boxes if box.lateness)
    draw(late, 0.22, 0.35, facecolors=palette.LATE, label="late")
    breaks = ((number, *span) for number, row in enumerate(chart.lanes) for span in row.breaks)
    draw(breaks, -0.5, 0.5, facecolors=palette.BREAK, edgecolors="#b8bec6", hatch="///", lw=0, alpha=0.9, label="break")
    for row, box in [(row, box) for row, box in boxes if box.start == box.end]:
        color = palette.LATE if box.lateness else palette.color_of(box.color)
        ax.plot(position(box.end), row, "D", color=color, clip_on=False)
    for row, box in boxes:
        name = label(box.name)
        if box.end - box.start > _WIDTH_A_LETTER * len(name) * chart.axis.end:
            ax.text(position((box.start + box.end) / 2), row, name, ha="center", va="center", size=8, clip_on=True)

    ax.set_ylim(max(1, len(chart.lanes)) - 0.5, -0.5)
    names = {number: label(row.name) for number, row in enumerate(chart.lanes) if row.name}
    ax.set_yticks(list(names), list(names.values()))
    if ax.get_legend_handles_labels()[0]:
        ax.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=3, frameon=False)
    return ax


def time_axis(ax: Any, axis: TimeAxis) -> Callable[[float], float]:
    """Returns where each time lies on it."""
    if not isinstance(axis.origin, datetime):
        name, minutes = axis.unit or ("time" if axis.origin is None else "minutes", 1)
        ax.set(xlabel=name, xlim=(0, float((axis.end or 1) / minutes)))
        return lambda time: float(time / minutes)
    dates = matplotlib("dates")
    locator, origin = dates.AutoDateLocator(axis.zone), dates.date2num(axis.origin)
    ax.xaxis_date(axis.zone)
    ax.xaxis.set_major_locator(locator)
    ax.xaxis.set_major_formatter(dates.ConciseDateFormatter(locator, axis.zone))
    ax.set_xlim(origin, float(origin + (axis.end or 1) / 1440))
    return lambda minutes: float(origin + minutes / 1440)
