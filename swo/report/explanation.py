"""Why a schedule costs what it does."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from swo.domains.scheduling.brief import Brief
from swo.domains.scheduling.clock import Exact
from swo.domains.scheduling.costing import charges, exact, plain
from swo.domains.scheduling.parts import Line
from swo.report.delays import LateTask, late_tasks
from swo.report.timeline import Bar, Timeline, timeline_of
from swo.result import Result
from swo.solver import check

_SHOWN = 10


class LineLoad(NamedTuple):
    name: str
    tasks: int
    work: float
    setups: float
    utilization: float  # work and setups, as a share of the line's working time until the schedule ends


class SqueakyWheel(NamedTuple):
    name: str
    share: float  # of all the blame over the run


@dataclass(frozen=True, kw_only=True)
class Explanation:
    """Everything is ordered with the largest first. Printed, it is a short account."""

    objective: float
    unavoidable: float  # no valid schedule costs less
    by_term: dict[str, float]
    by_task: dict[str, dict[str, float]] = field(repr=False)
    late: tuple[LateTask, ...] = field(repr=False)
    rejected: tuple[str, ...] = field(repr=False)
    lines: tuple[LineLoad, ...] = field(repr=False)
    squeaky_wheels: tuple[SqueakyWheel, ...] = field(repr=False)
    violations: tuple[str, ...] = field(repr=False)

    def __str__(self) -> str:
        terms = ", ".join(f"{term} {cost:,}" for term, cost in self.by_term.items())
        sections = {
            "Broken rules": list(self.violations),
            "Late": [f"{task.name} on {task.line}, by {task.lateness:,}. {task.reason}" for task in self.late],
            "Rejected": list(self.rejected),
            "Busiest lines": [f"{line.name}: {line.utilization:.0%}" for line in self.lines],
            "Squeaky wheels": [f"{wheel.name}: {wheel.share:.0%} of the blame" for wheel in self.squeaky_wheels],
        }
        text = [
            f"Cost {self.objective:,}{f' ({terms})' if terms else ''}; at least {self.unavoidable:,} is unavoidable."
        ]
        for heading, items in sections.items():
            more = [f"and {len(items) - _SHOWN:,} more"] * (len(items) > _SHOWN)
            text += [f"{heading}:", *(f"  {item}" for item in items[:_SHOWN] + more)] if items else []
        return "\n".join(text)


def explain(problem: Any, result: Any) -> Explanation:
    """Split a schedule's cost by term and by task, and say what held up each late task.

    `result` is a Result or a bare schedule; only a Result fresh from solve() knows the squeaky wheels.
    """
    timeline, verdict = timeline_of(problem, result), check(problem, result)
    by_term: Counter[str] = Counter()
    by_task: dict[str, dict[str, Exact]] = defaultdict(dict)
    for task, term, cost in charges(timeline.plant, timeline.schedule, timeline.visits):
        by_term[term] += cost  # type: ignore[assignment]
        by_task[task][term] = by_task[task].get(term, 0) + cost
    dearest = sorted(by_task.items(), key=lambda item: -sum(item[1].values()))
    late = sorted(
        late_tasks(timeline), key=lambda task: (-by_task.get(task.name, {}).get("tardiness", 0), -task.lateness)
    )
    return Explanation(
        objective=verdict.objective,
        unavoidable=_lower_bound(problem),
        by_term={term: plain(cost) for term, cost in by_term.most_common()},
        by_task={task: {term: plain(cost) for term, cost in costs.items()} for task, costs in dearest},
        late=tuple(late),
        rejected=timeline.schedule.rejected,
        lines=tuple(sorted((_load(timeline, *each) for each in timeline.bars), key=lambda line: -line.utilization)),
        squeaky_wheels=squeaky_wheels([task.name for task in problem.tasks], result),
        violations=verdict.violations,
    )


def squeaky_wheels(names: Any, result: Any) -> tuple[SqueakyWheel, ...]:
    blame = result.blame if isinstance(result, Result) and len(result.blame) == len(names) else ()
    most, total = sorted(range(len(blame)), key=lambda element: -blame[element])[:_SHOWN], sum(blame)
    return tuple(SqueakyWheel(str(names[element]), blame[element] / total) for element in most if blame[element])


def _lower_bound(problem: Any) -> float:
    brief = Brief.of(problem, frozenset())
    return brief.flat.cost.amount(brief.least.total)


def _load(timeline: Timeline, line: Line, bars: list[Bar]) -> LineLoad:
    tasks = [bar.visit.task for bar in bars]
    work = sum(exact(task.durations.get(line.name, 0) if task.durations else task.duration or 0) for task in tasks)
    setups, opens = sum(exact(bar.visit.setup or 0) for bar in bars), exact(line.available)
    down = sum(max(0, min(exact(end), timeline.end) - max(exact(start), opens)) for start, end in line.breaks)
    working = timeline.end - opens - down
    return LineLoad(
        line.name, len(bars), plain(work), plain(setups), float((work + setups) / working) if working > 0 else 0
    )
