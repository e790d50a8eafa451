"""The report: one HTML page that holds all that it needs."""

import json
import os
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from swo import validate
from swo.domains.coloring.model.problem import ColoringProblem
from swo.domains.coloring.model.solution import as_coloring
from swo.domains.scheduling.check.exact import Exact
from swo.domains.scheduling.check.resources import Level
from swo.domains.scheduling.model.clock import Clock
from swo.domains.scheduling.model.plant import SchedulingProblem
from swo.domains.scheduling.model.project import ProjectProblem
from swo.domains.scheduling.report.explain import chart_of, explain
from swo.domains.scheduling.report.explanation import Explanation, squeaky_wheels
from swo.domains.scheduling.report.link_delays import ProjectTimeline
from swo.domains.scheduling.report.project_chart import CRITICAL
from swo.drawing import palette
from swo.drawing.chart import Chart
from swo.drawing.markup import Markup, as_text, asset, escaped, table, tag
from swo.files import disk
from swo.result import Result

_MOST_MEMBERS = 2000
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:"


def write_report(problem: Any, result: Result, path: str | os.PathLike[str], title: str = "swo report") -> None:
    """Save a schedule or a colouring as a page that opens in any browser, without a network."""
    if not isinstance(result, Result):
        validate.refuse("the result", result, "a swo.Result")
    if not isinstance(problem, SchedulingProblem | ProjectProblem | ColoringProblem):
        validate.refuse("the problem", problem, "a SchedulingProblem, a ProjectProblem or a ColoringProblem")
    sections = _coloring(problem, result) if isinstance(problem, ColoringProblem) else _schedule(problem, result)
    page = (
        f'<!doctype html>\n<html lang="en"><head><meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        f'<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">\n'
        f"{tag('title', title)}{tag('style', asset('page.css'))}</head>\n"
        f"<body>{tag('h1', title)}\n{''.join(sections)}</body></html>\n"
    )
    with disk.blaming(disk.as_path(path)):
        disk.write_bytes(Path(path), page.encode(errors="backslashreplace"))


def _schedule(problem: SchedulingProblem | ProjectProblem, result: Result) -> Iterable[str]:
    why, unit = explain(problem, result), ", min" if problem._clock else ""
    facts = {"cost": why.objective, "unavoidable, at least": why.unavoidable, "tasks": len(problem.tasks)}
    yield _summary(result, facts | {"late": len(why.late)} | ({"rejected": len(why.rejected)} if why.rejected else {}))
    yield _gantt(chart_of(problem, result), why)
    if isinstance(problem, ProjectProblem):
        levels = ProjectTimeline(problem, result).levels()
        uses = [
            (each.name, each.peak, round(100 * each.utilization), _usage(levels[each.name])) for each in why.resources
        ]
        yield table(
            "Resources, busiest first", ["resource", "peak", "% busy", "use from start to end"], uses, id="resources"
        )
    place = ["line"] * isinstance(problem, SchedulingProblem)
    late = [
        (task.name, *[task.line] * len(place), task.lateness, sum(why.by_task.get(task.name, {}).values()), task.reason)
        for task in why.late
    ]
    yield table("Late tasks", ["task", *place, f"late by{unit}", "cost", "why"], late, id="late")
    rejected = [(name, why.by_task.get(name, {}).get("reject_cost", 0)) for name in why.rejected]
    yield table("Rejected tasks", ["task", "cost"], rejected)
    yield table("Cost by term", ["term", "cost"], list(why.by_term.items()))
    loads = [(line.name, line.tasks, line.work, line.setups, round(100 * line.utilization)) for line in why.lines]
    yield table("Lines, busiest first", ["line", "tasks", f"work{unit}", f"setups{unit}", "% busy"], loads)
    yield _wheels([task.name for task in problem.tasks], result)


def _coloring(problem: ColoringProblem, result: Result) -> Iterable[str]:
    facts = {"colours": result.objective, "lower bound": result.lower_bound, problem.elements: len(problem.vertices)}
    yield _summary(result, facts)
    classes = as_coloring(result.solution).classes()
    shown = max(20, min(_MOST_MEMBERS, 100 * _MOST_MEMBERS // max(1, len(classes))))
    rows = []
    for color, members in classes.items():
        swatch = tag("i", "", style=f"background:{palette.color_of(color)}")
        more = f", and {len(members) - shown:,} more" if len(members) > shown else ""
        rows.append((Markup(f"{swatch} {color}"), len(members), ", ".join(map(str, members[:shown])) + more))
    yield table("Classes", ["colour", "size", problem.elements], rows, id="classes")
    yield _wheels(problem.vertices, result)


def _summary(result: Result, facts: dict[str, Any]) -> str:
    cards = (tag("b", as_text(value)) + escaped(name) for name, value in ({"status": result.status} | facts).items())
    effort = f"{result.iterations:,} iterations of {result.method} in {result.seconds:.2f} s, seed {result.seed}."
    faults = [
        (fault,) for fault in [*result.violations, *([f"None can be valid: {result.reason}"] if result.reason else [])]
    ]
    summary = tag("ul", Markup("".join(tag("li", Markup(card)) for card in cards)), id="summary") + tag("p", effort)
    return summary + table(
        "No valid solution was found. This attempt breaks these rules", ["rule"], faults, id="faults"
    )


def _wheels(names: Sequence[Any], result: Result) -> str:
    rows = [(wheel.name, round(100 * wheel.share, 1)) for wheel in squeaky_wheels(names, result)]
    return table("Squeaky wheels: the most blamed during the search", ["name", "% of the blame"], rows)


def _gantt(chart: Chart, why: Explanation) -> str:
    reasons = {task.name: [task.reason] for task in why.late}
    lines = [
        {
            "name": row.name,
            "tasks": [
                [box.name, box.color, *map(float, box[2:-1]), box.notes + reasons.get(box.name, [])]
                for box in row.boxes
            ],
            "breaks": [(float(start), float(end)) for start, end in row.breaks],
        }
        for row in chart.rows
    ]
    colors = {
        "late": palette.LATE,
        "setup": palette.SETUP,
        "break": palette.BREAK,
        "critical": palette.color_of(CRITICAL),
    }
    fills = list(
        map(palette.color_of, range(1 + max((box.color for row in chart.rows for box in row.boxes), default=0)))
    )
    content = {"lines": lines, "end": float(chart.end) or 1, "fills": fills, "colors": colors, **_calendar(chart.clock)}
    for key in ("setup", "break") if why.critical_chain else ("critical",):
        del colors[key]
    data = json.dumps(content, separators=(",", ":"))
    data = data.replace("<", "\\u003c").replace(">", "\\u003e").replace("&", "\\u0026")
    scripts = tag("script", Markup(data), type="application/json", id="chart") + tag("script", asset("gantt.js"))
    return tag("h2", "Schedule") + asset("gantt.html") + scripts


def _usage(levels: list[Level]) -> str:
    """A small picture of a resource's use, under its capacity."""
    top, end = max(max(level[1:]) for level in levels) or 1, levels[-1].since or 1

    def outline(amounts: Iterable[Exact]) -> str:
        steps = zip(levels, amounts, strict=True)
        return "".join(
            f"H{float(1000 * level.since / end):.1f}V{float(42 - 40 * each / top):.1f}" for level, each in steps
        )

    used = tag("path", "", d=f"M0 42{outline(level.used for level in levels)}V42", fill=palette.color_of(0))
    limit = tag("path", "", d=f"M0 42{outline(level.capacity for level in levels)}", fill="none", stroke=palette.SETUP)
    return tag("svg", Markup(used + limit), viewBox="0 0 1000 42", preserveAspectRatio="none", role="img")


def _calendar(clock: Clock | None) -> dict[str, Any]:
    """The start in milliseconds, and the zone whose clock the axis shows; a fixed offset is simply added."""
    if clock is None or not isinstance(clock.origin, datetime):
        return {}
    zone = getattr(clock.zone, "key", None)
    start = (clock.origin if zone else clock.moment(0)).replace(tzinfo=None)
    return {"origin": (start - datetime(1970, 1, 1)) / timedelta(milliseconds=1), "zone": zone or "UTC"}
