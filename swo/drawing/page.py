"""The report: one HTML page that holds all that it needs, and the sections that every domain has."""

from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from typing import Any

from swo.drawing import palette
from swo.drawing.blame import squeaky_wheels
from swo.drawing.chart import Chart, TimeAxis
from swo.drawing.markup import Markup, as_text, asset, data, escaped, table, tag
from swo.errors import counted
from swo.result import Result

_POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:"


def page_of(title: str, sections: Iterable[str]) -> bytes:
    page = (
        f'<!doctype html>\n<html lang="en"><head><meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        f'<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">\n'
        f"{tag('title', title)}{tag('style', asset('page.css'))}</head>\n"
        f"<body>{tag('h1', title) * bool(title)}\n{''.join(sections)}"
        f"{tag('script', asset('tables.js'))}</body></html>\n"
    )
    return page.encode(errors="backslashreplace")


def summary_section(result: Result, facts: dict[str, Any], violations: Sequence[str]) -> str:
    status = "not valid" if violations and result.status != "infeasible" else result.status
    cards = (tag("b", as_text(value)) + escaped(name) for name, value in ({"status": status} | facts).items())
    effort = (
        f"{counted(result.iterations, 'iteration')} of {result.method} in {result.seconds:.2f} s, seed {result.seed}."
    )
    faults = [(fault,) for fault in [*violations, *([f"None can be valid: {result.reason}"] if result.reason else [])]]
    summary = tag("ul", Markup("".join(tag("li", Markup(card)) for card in cards)), id="summary") + tag("p", effort)
    return summary + table(
        "No valid solution was found. This attempt breaks these rules", ["rule"], faults, id="faults"
    )


def blame_section(names: Sequence[Any], result: Result) -> str:
    rows = [(wheel.name, round(100 * wheel.share, 1)) for wheel in squeaky_wheels(names, result)]
    return table("Squeaky wheels: the most blamed during the search", ["name", "% of the blame"], rows)


def gantt_section(heading: str, chart: Chart) -> str:
    colors = 1 + max((box.color for lane in chart.lanes for box in lane.boxes), default=0)
    content = {
        "lines": [
            {"name": each.name, "tasks": each.boxes, "breaks": each.breaks, "old": each.old} for each in chart.lanes
        ],
        "end": chart.axis.end or 1,
        "fills": list(map(palette.color_of, range(max(colors, len(chart.color_names))))),
        "colors": chart.legend,
        "colorNames": chart.color_names,
        "folds": chart.folds,
        "now": chart.now,
        **_origin(chart.axis),
    }
    scripts = (tag("script", asset(name)) for name in ("timeline.js", "painter.js", "gantt.js"))
    return "".join([tag("h2", heading) * bool(heading), asset("gantt.html"), data(content, id="chart"), *scripts])


def framed(sections: Iterable[str], height: int) -> str:
    """For a notebook's cell, whose page and this one cannot touch each other."""
    page, style = page_of("", sections).decode(), f"width:100%;height:{height}px;border:0"
    return tag("iframe", "", srcdoc=page, sandbox="allow-scripts", style=style, title="The solution")


def _origin(axis: TimeAxis) -> dict[str, Any]:
    """In milliseconds, with the zone whose clock the axis shows; a fixed offset is simply added."""
    if not isinstance(axis.origin, datetime):
        return {"unit": [axis.unit.name, float(axis.unit.minutes)]} if axis.unit else {}
    zone = getattr(axis.zone, "key", None)
    start = (axis.origin.astimezone(axis.zone) if axis.zone and not zone else axis.origin).replace(tzinfo=None)
    return {"origin": (start - datetime(1970, 1, 1)) / timedelta(milliseconds=1), "zone": zone or "UTC"}
