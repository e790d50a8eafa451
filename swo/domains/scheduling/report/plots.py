"""Schedules over time, with Matplotlib."""

from collections.abc import Iterable
from typing import Any

from swo import validate
from swo.domains.scheduling.check.exact import TICKS
from swo.domains.scheduling.report.chart import axis_of, chart_of
from swo.domains.scheduling.report.review import Review
from swo.drawing import palette
from swo.drawing.axes import axes_or_new, label, mark_invalid
from swo.drawing.gantt import draw_chart, time_axis
from swo.errors import InputError, show, suggest

_MOST_RESOURCES_DRAWN = 12


def gantt(problem: Any, result: Any, ax: Any = None, *, by: str = "line") -> Any:
    """Draw a plant's tasks by family, with setups and breaks, or a project's tasks with the critical chain in yellow.

    The time past each due date is red. With `by="job"`, a plant has a lane for each job, and a colour for each line.
    """
    if by not in ("line", "job"):
        validate.refuse("by", by, "'line' or 'job'")
    review = Review(problem, result)
    return mark_invalid(
        draw_chart(chart_of(review, by == "job" and review.instance.has_lines), ax), review.verdict.violations
    )


def resources(problem: Any, result: Any, ax: Any = None, *, names: Iterable[str] | None = None) -> Any:
    """Draw a band for each resource, with what is in use under a line for its capacity.

    Without `names`, it shows the first twelve.
    """
    review = Review(problem, result)
    if review.instance.has_lines and not review.instance.resources:
        validate.refuse("the problem", problem, "a ProjectProblem, or a plant with resources")
    levels = review.levels
    chosen = (
        list(levels)[:_MOST_RESOURCES_DRAWN] if names is None else [names] if isinstance(names, str) else list(names)
    )
    for name in set(chosen) - levels.keys():
        raise InputError(f"unknown resource {show(name)}; {suggest(name, levels)}")
    ax = axes_or_new(ax, 1 + 0.9 * max(1, len(chosen)))
    position, labels = time_axis(ax, axis_of(review)), []
    for band, name in enumerate(reversed(chosen)):
        times, used, capacity = zip(*levels[name], strict=True)
        top, moments = max(*used, *capacity) or TICKS, [position(time / TICKS) for time in times]
        heights = [[band + 0.85 * amount / top for amount in amounts] for amounts in (used, capacity)]
        ax.fill_between(moments, band, heights[0], step="post", color=palette.color_of(0), lw=0)
        ax.step(moments, heights[1], where="post", color=palette.SETUP, lw=1)
        labels.append(f"{label(name)}\n0 to {top / TICKS:g}")
    ax.set_ylim(0, max(1, len(chosen)))
    ax.set_yticks([band + 0.42 for band in range(len(chosen))], labels)
    return mark_invalid(ax, review.verdict.violations)
