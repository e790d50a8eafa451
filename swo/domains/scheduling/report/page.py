"""A schedule's sections of the report."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from swo.domains.scheduling.check.resources import Level
from swo.domains.scheduling.report.chart import chart_of
from swo.domains.scheduling.report.explain import explanation_of
from swo.domains.scheduling.report.review import Review
from swo.domains.scheduling.report.wording import unit_of_cost
from swo.drawing import palette
from swo.drawing.markup import Markup, table, tag
from swo.drawing.page import blame_section, gantt_section, summary_section
from swo.files.record import Unit
from swo.result import Result


def sections(problem: Any, result: Result) -> Iterator[str]:
    review = Review(problem, result)
    why, (time, unit) = explanation_of(review), _in(review.unit, ", min" * (review.instance.clock.origin is not None))
    cost, in_unit = _in(unit_of_cost(problem), "")
    facts = {f"cost{in_unit}": cost(why.objective), "unavoidable, at least": cost(why.unavoidable)}
    facts["tasks"] = len(review.tasks)
    facts |= {"late": len(why.late)} | ({"rejected": len(why.rejected)} if why.rejected else {})
    facts |= {"early": len(why.early)} if why.early else {}
    yield summary_section(result, facts, why.violations)
    heading = "Schedule" if review.verdict else "The attempt, which is no valid schedule"
    reasons = {task.name: task.reason for tasks in (why.idle, why.early, why.late) for task in tasks}
    yield gantt_section(heading, chart_of(review), reasons)
    uses = [
        (each.name, each.peak, round(100 * each.utilization), _usage(review.levels[each.name]))
        for each in why.resources
    ]
    yield table(
        "Resources, busiest first", ["resource", "peak", "% busy", "use from start to end"], uses, id="resources"
    )
    place = ["line"] * review.instance.has_lines
    late = [
        (
            task.name,
            *[task.line] * len(place),
            time(task.lateness),
            cost(sum(why.by_task.get(task.name, {}).values())),
            task.reason,
        )
        for task in why.late
    ]
    yield table("Late tasks", ["task", *place, f"late by{unit}", f"cost{in_unit}", "why"], late, id="late")
    early = [(task.name, task.line, time(task.earliness), task.reason) for task in why.early]
    yield table("Early tasks", ["task", "line", f"early by{unit}", "why"], early)
    idle = [(task.name, task.line, time(task.wait), task.reason) for task in why.idle]
    yield table("Tasks that wait on an idle line", ["task", "line", f"wait{unit}", "why"], idle)
    words = ["why"] * bool(why.rejection_reasons)
    rejected = [
        (name, why.by_task.get(name, {}).get("reject_cost", 0), *[why.rejection_reasons.get(name, "")] * len(words))
        for name in why.rejected
    ]
    yield table("Rejected tasks", ["task", "cost", *words], rejected)
    yield table("Budgets", ["budget", "used", "amount"], why.budgets)
    yield table("Cost by term", ["term", f"cost{in_unit}"], [(term, cost(each)) for term, each in why.by_term.items()])
    loads = [
        (line.name, line.tasks, time(line.work), time(line.setups), round(100 * line.utilization)) for line in why.lines
    ]
    yield table("Lines, busiest first", ["line", "tasks", f"work{unit}", f"setups{unit}", "% busy"], loads)
    yield blame_section(review.tasks.name, result)


def _in(unit: Unit | None, otherwise: str) -> tuple[Callable[[float], float], str]:
    """What turns minutes into the user's unit, and what a heading then ends with."""
    return (unit.counting, f", {unit.name}") if unit else (lambda minutes: minutes, otherwise)


def _usage(levels: list[Level]) -> str:
    """A small picture of a resource's use, under its capacity."""
    top, end = max(max(level[1:]) for level in levels) or 1, levels[-1].since or 1

    def outline(amounts: Iterable[int]) -> str:
        steps = zip(levels, amounts, strict=True)
        return "".join(f"H{1000 * level.since / end:.1f}V{42 - 40 * each / top:.1f}" for level, each in steps)

    used = tag("path", "", d=f"M0 42{outline(level.used for level in levels)}V42", fill=palette.color_of(0))
    limit = tag("path", "", d=f"M0 42{outline(level.capacity for level in levels)}", fill="none", stroke=palette.SETUP)
    return tag("svg", Markup(used + limit), viewBox="0 0 1000 42", preserveAspectRatio="none", role="img")
