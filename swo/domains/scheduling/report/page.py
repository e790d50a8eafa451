"""A schedule's sections of the report."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from swo.domains.scheduling.report.listings import Listings
from swo.domains.scheduling.report.outlook import Outlook
from swo.domains.scheduling.report.page_chart import page_chart
from swo.domains.scheduling.report.review import Review
from swo.domains.scheduling.report.slack import latest_times
from swo.drawing import palette
from swo.drawing.markup import Markup, table, tag
from swo.drawing.page import blame_section, framed, gantt_section, summary_section
from swo.result import Result

_MOST_TASKS_WITH_SLACK = 20_000  # Its time can grow with their square.
_MOST_TASKS_IN_A_NOTEBOOK = 2000  # The notebook's file holds them all.


def sections(problem: Any, result: Result) -> Iterator[str]:
    outlook = Outlook(problem, result)
    review, why, listings = outlook.review, outlook.why, Listings(outlook, outlook.review.text)
    facts: dict[str, Any] = {listings.cost_heading: listings.cost(why.objective)}
    facts["unavoidable, at least"] = listings.cost(
        max(why.unavoidable if result.changes is None else 0, result.lower_bound or 0)
    )
    facts |= {"tasks": len(review.tasks), "ends": review.moment_text(review.makespan)}
    facts |= {f"{outlook.noun}s late": f"{len(outlook.late):,} of {outlook.promised:,}"} if outlook.promised else {}
    facts |= {"early": len(why.early)} if why.early else {}
    facts |= {"rejected": len(why.rejected)} if why.rejected else {}
    facts |= {"moves": result.moves} if result.changes is not None else {}
    yield summary_section(result, facts, why.violations)
    latest = _slack(review)
    yield gantt_section(
        "Schedule" if review.verdict else "The attempt, which is no valid schedule", page_chart(outlook, latest)
    )
    names: dict[str, Any] = {"data-names": ""}  # for a table whose first column leads to the chart
    yield table(f"Late {outlook.noun}s", *listings.late(), id="late", **names)
    yield table(f"Changes: {outlook.changes_text()}", *listings.changes(), id="changes", **names)
    yield table("Early tasks", *listings.waits(why.early, "early by"), **names)
    yield table("Tasks that wait on an idle line", *listings.waits(why.idle, "wait"), **names)
    yield table("Rejected tasks", *listings.rejected())
    yield table("Budgets", ["budget", "used", "amount"], why.budgets)
    uses = [(each.name, each.peak, round(100 * each.utilization), _usage(review, each.name)) for each in why.resources]
    yield table(
        "Resources, busiest first", ["resource", "peak", "% busy", "use from start to end"], uses, id="resources"
    )
    yield table("Lines, busiest first", *listings.loads())
    headings, rows = listings.tasks(latest)
    yield table(
        "All tasks", headings, [rows[row] for row in np.argsort(review.start, kind="stable")], id="tasks", **names
    )
    terms = [(term.replace("_", " "), listings.cost(each)) for term, each in why.by_term.items()]
    yield table("Cost by term", ["term", listings.cost_heading], terms)
    yield blame_section(review.tasks.name, result)


def in_a_notebook(result: Result) -> str | None:
    problem = result.solution._problem
    if problem is None or len(problem.tasks) > _MOST_TASKS_IN_A_NOTEBOOK:
        return None
    outlook = Outlook(problem, result)
    chart = page_chart(outlook, _slack(outlook.review))
    return framed([gantt_section("", chart)], 210 + min(320, 56 * len(chart.lanes)))


def _slack(review: Review) -> list[int] | None:
    has_links = review.instance.is_shop or not review.instance.has_lines
    return latest_times(review)[1] if has_links and review.verdict and len(review) <= _MOST_TASKS_WITH_SLACK else None


def _usage(review: Review, resource: str) -> str:
    """A small picture of its use in working time, under its capacity."""
    levels = [level._replace(since=int(review.worked(level.since))) for level in review.levels[resource]]
    top, end = max(max(level[1:]) for level in levels) or 1, levels[-1].since or 1

    def outline(amounts: Iterable[int]) -> str:
        steps = zip(levels, amounts, strict=True)
        return "".join(f"H{1000 * level.since / end:.1f}V{42 - 40 * each / top:.1f}" for level, each in steps)

    used = tag("path", "", d=f"M0 42{outline(level.used for level in levels)}V42", fill=palette.color_of(0))
    limit = tag("path", "", d=f"M0 42{outline(level.capacity for level in levels)}", fill="none", stroke=palette.SETUP)
    return tag("svg", Markup(used + limit), viewBox="0 0 1000 42", preserveAspectRatio="none", role="img")
