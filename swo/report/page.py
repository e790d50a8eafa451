"""The report: one HTML page that holds all that it needs."""

import html
import json
import os
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from swo import expect
from swo.domains.coloring.model import ColoringProblem
from swo.domains.coloring.solution import as_coloring
from swo.domains.scheduling.model import SchedulingProblem
from swo.formats import files
from swo.report import palette
from swo.report.explanation import Explanation, explain, squeaky_wheels
from swo.report.timeline import Timeline, timeline_of
from swo.result import Result

_MOST_ROWS = 5000
_MOST_MEMBERS = 2000
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:"


class _Markup(str):
    """Already HTML. All other text is escaped on its way into the page."""


def write_report(problem: Any, result: Result, path: str | os.PathLike[str], title: str = "swo report") -> None:
    """Save a schedule or a colouring as a page that opens in any browser, without a network."""
    if not isinstance(result, Result):
        expect.refuse("the result", result, "a swo.Result")
    if not isinstance(problem, SchedulingProblem | ColoringProblem):
        expect.refuse("the problem", problem, "a SchedulingProblem or a ColoringProblem")
    sections = _plant(problem, result) if isinstance(problem, SchedulingProblem) else _coloring(problem, result)
    page = (
        f'<!doctype html>\n<html lang="en"><head><meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        f'<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">\n'
        f"{_tag('title', title)}{_tag('style', _asset('page.css'))}</head>\n"
        f"<body>{_tag('h1', title)}\n{''.join(sections)}</body></html>\n"
    )
    with files.blaming(files.as_path(path)):
        files.write_bytes(Path(path), page.encode(errors="backslashreplace"))


def _plant(problem: SchedulingProblem, result: Result) -> Iterable[str]:
    timeline, why = timeline_of(problem, result), explain(problem, result)
    facts = {"cost": why.objective, "unavoidable, at least": why.unavoidable, "tasks": len(problem.tasks)}
    yield _summary(result, facts | {"late": len(why.late)} | ({"rejected": len(why.rejected)} if why.rejected else {}))
    yield _tag("h2", "Schedule")
    yield _asset("gantt.html")
    data = json.dumps(_chart(timeline, why), separators=(",", ":"))
    data = data.replace("<", "\\u003c").replace(">", "\\u003e").replace("&", "\\u0026")
    yield _tag("script", _Markup(data), type="application/json", id="chart") + _tag("script", _asset("gantt.js"))
    unit = ", min" if timeline.clock else ""
    late = [
        (task.name, task.line, task.lateness, sum(why.by_task.get(task.name, {}).values()), task.reason)
        for task in why.late
    ]
    yield _table("Late tasks", ["task", "line", f"late by{unit}", "cost", "why"], late, id="late")
    rejected = [(name, why.by_task.get(name, {}).get("reject_cost", 0)) for name in why.rejected]
    yield _table("Rejected tasks", ["task", "cost"], rejected)
    yield _table("Cost by term", ["term", "cost"], list(why.by_term.items()))
    loads = [(line.name, line.tasks, line.work, line.setups, round(100 * line.utilization)) for line in why.lines]
    yield _table("Lines, busiest first", ["line", "tasks", f"work{unit}", f"setups{unit}", "% busy"], loads)
    yield _wheels([task.name for task in problem.tasks], result)


def _coloring(problem: ColoringProblem, result: Result) -> Iterable[str]:
    facts = {"colours": result.objective, "lower bound": result.lower_bound, problem.elements: len(problem.vertices)}
    yield _summary(result, facts)
    classes = as_coloring(result.solution).classes()
    shown = max(20, min(_MOST_MEMBERS, 100 * _MOST_MEMBERS // max(1, len(classes))))
    rows = []
    for color, members in classes.items():
        swatch = _tag("i", "", style=f"background:{palette.color_of(color)}")
        more = f", and {len(members) - shown:,} more" if len(members) > shown else ""
        rows.append((_Markup(f"{swatch} {color}"), len(members), ", ".join(map(str, members[:shown])) + more))
    yield _table("Classes", ["colour", "size", problem.elements], rows, id="classes")
    yield _wheels(problem.vertices, result)


def _summary(result: Result, facts: dict[str, Any]) -> str:
    cards = (_tag("b", _number(value)) + _escaped(name) for name, value in ({"status": result.status} | facts).items())
    effort = f"{result.iterations:,} iterations of {result.method} in {result.seconds:.2f} s, seed {result.seed}."
    faults = [
        (fault,) for fault in [*result.violations, *([f"None can be valid: {result.reason}"] if result.reason else [])]
    ]
    summary = _tag("ul", _Markup("".join(_tag("li", _Markup(card)) for card in cards)), id="summary") + _tag(
        "p", effort
    )
    return summary + _table(
        "No valid solution was found. This attempt breaks these rules", ["rule"], faults, id="faults"
    )


def _wheels(names: Sequence[Any], result: Result) -> str:
    rows = [(wheel.name, round(100 * wheel.share, 1)) for wheel in squeaky_wheels(names, result)]
    return _table("Squeaky wheels: the most blamed during the search", ["name", "% of the blame"], rows)


def _chart(timeline: Timeline, why: Explanation) -> dict[str, Any]:
    reasons = {task.name: task.reason for task in why.late}
    families = {
        family: number for number, family in enumerate(dict.fromkeys(task.family for task in timeline.plant.tasks))
    }
    lines = []
    for line, bars in timeline.bars:
        tasks = []
        for bar in bars:
            task = bar.visit.task
            notes = [f"family {task.family}"] * (task.family != task.name)
            notes.append(f"{line.name}: {timeline.moment(bar.start)} to {timeline.moment(bar.end)}")
            notes += [f"setup {timeline.span(bar.visit.setup)}"] if bar.visit.setup else []  # type: ignore[arg-type]
            if bar.lateness:
                notes += [f"late by {timeline.span(bar.lateness)}", reasons[task.name]]
            elif task.due is not None:
                notes.append(f"on time, with {timeline.span(task.due - bar.end)} to spare")
            spans = map(float, (bar.setup_start, bar.setup_end, bar.start, bar.end, bar.lateness))
            tasks.append([task.name, families[task.family], *spans, notes])
        downs = [
            (float(start), float(end))
            for start, end in [(0, line.available), *line.breaks]
            if start < min(end, timeline.end)
        ]
        lines.append({"name": line.name, "tasks": tasks, "breaks": downs})
    colors = {"late": palette.LATE, "setup": palette.SETUP, "break": palette.BREAK}
    fills = [palette.color_of(number) for number in families.values()]
    return {"lines": lines, "end": float(timeline.end) or 1, "fills": fills, "colors": colors, **_calendar(timeline)}


def _calendar(timeline: Timeline) -> dict[str, Any]:
    """The start in milliseconds, and the zone whose clock the axis shows; a fixed offset is simply added."""
    clock = timeline.clock
    if clock is None or not isinstance(clock.origin, datetime):
        return {}
    zone = getattr(clock.zone, "key", None)
    start = (clock.origin if zone else clock.moment(0)).replace(tzinfo=None)
    return {"origin": (start - datetime(1970, 1, 1)) / timedelta(milliseconds=1), "zone": zone or "UTC"}


def _table(heading: str, columns: list[str], rows: Sequence[Sequence[Any]], **attributes: str) -> str:
    if not rows:
        return ""
    aligns = [{"align": "right"} if isinstance(cell, int | float) else {} for cell in rows[0]]

    def row(kind: str, cells: Sequence[Any]) -> str:
        texts = (_tag(kind, _number(cell), **align) for cell, align in zip(cells, aligns, strict=True))
        return _tag("tr", _Markup("".join(texts))) + "\n"

    body = row("th", columns) + "".join(row("td", cells) for cells in rows[:_MOST_ROWS])
    more = _tag("p", f"And {len(rows) - _MOST_ROWS:,} more.") if len(rows) > _MOST_ROWS else ""
    return _tag("h2", heading) + _tag("div", _tag("table", _Markup(body), **attributes)) + more


def _number(value: Any) -> str:
    return f"{round(value, 6):,}" if isinstance(value, int | float) else value if isinstance(value, str) else str(value)


def _tag(name: str, content: str, **attributes: str) -> _Markup:
    opening = " ".join([name, *(f'{key}="{html.escape(value)}"' for key, value in attributes.items())])
    return _Markup(f"<{opening}>{_escaped(content)}</{name}>")


def _escaped(text: str) -> str:
    return text if isinstance(text, _Markup) else html.escape(text)


def _asset(name: str) -> _Markup:
    return _Markup(Path(__file__).with_name(name).read_text(encoding="utf-8"))
