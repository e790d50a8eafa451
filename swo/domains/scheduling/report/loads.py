"""Why a plant's schedule costs what it does."""

from typing import Any

from swo.domains.scheduling.check.costs import charges
from swo.domains.scheduling.check.exact import exact, plain
from swo.domains.scheduling.check.timetable import Bar, Timeline, timeline_of
from swo.domains.scheduling.model.plant import SchedulingProblem
from swo.domains.scheduling.model.tasks import Line
from swo.domains.scheduling.report.explanation import Explanation, LineLoad
from swo.domains.scheduling.report.line_delays import late_tasks
from swo.domains.scheduling.search.lines.preparation import Brief


def explain_plant(problem: SchedulingProblem, result: Any) -> Explanation:
    timeline, brief = timeline_of(problem, result), Brief.of(problem, frozenset())
    return Explanation._of(
        problem,
        result,
        charges(timeline.plant, timeline.schedule, timeline.visits),
        late_tasks(timeline),
        unavoidable=brief.flat.cost.amount(brief.least.total),
        rejected=timeline.schedule.rejected,
        lines=tuple(sorted((_load(timeline, *each) for each in timeline.bars), key=lambda line: -line.utilization)),
    )


def _load(timeline: Timeline, line: Line, bars: list[Bar]) -> LineLoad:
    tasks = [bar.visit.task for bar in bars]
    work = sum(exact(task.durations.get(line.name, 0) if task.durations else task.duration or 0) for task in tasks)
    setups, opens = sum(exact(bar.visit.setup or 0) for bar in bars), exact(line.available)
    down = sum(max(0, min(exact(end), timeline.end) - max(exact(start), opens)) for start, end in line.breaks)
    working = timeline.end - opens - down
    return LineLoad(
        line.name, len(bars), plain(work), plain(setups), float((work + setups) / working) if working > 0 else 0
    )
