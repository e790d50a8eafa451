"""A schedule as bars along each line, which explanations, plots and the report all draw on."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from swo.domains.scheduling.check.costs import Visit, visits_of
from swo.domains.scheduling.check.exact import Exact, exact
from swo.domains.scheduling.check.rules import after_work, exact_breaks
from swo.domains.scheduling.model.plant import SchedulingProblem
from swo.domains.scheduling.model.schedule import Schedule, as_schedule
from swo.domains.scheduling.model.tasks import Line
from swo.domains.scheduling.prepare import calendar
from swo.domains.scheduling.report.explanation import solution_of
from swo.drawing.chart import Dial


class Bar(NamedTuple):
    """A setup is drawn as early as it can be made."""

    visit: Visit
    setup_start: Exact
    setup_end: Exact
    start: Exact
    end: Exact
    lateness: Exact


@dataclass(frozen=True)
class Timeline(Dial):
    """In plain numbers: minutes from the plant's start, if it has a clock."""

    plant: SchedulingProblem
    schedule: Schedule
    visits: list[list[Visit]]
    bars: list[tuple[Line, list[Bar]]]  # for every line of the plant
    end: Exact


def timeline_of(problem: SchedulingProblem, result: Any) -> Timeline:
    """`result` may be a bare schedule."""
    plant, schedule = calendar.for_checking(problem, as_schedule(solution_of(result)))
    visits = visits_of(plant, schedule)
    by_name = {line[0].line.name: line for line in visits}
    bars = [(line, _bars(plant, line, by_name.get(line.name, []))) for line in plant.lines]
    return Timeline(problem._clock, plant, schedule, visits, bars, exact(schedule.makespan))


def _bars(plant: SchedulingProblem, line: Line, visits: list[Visit]) -> list[Bar]:
    breaks, bars = exact_breaks(line), []
    for visit in visits:
        free = exact(visit.before.end if visit.before else line.available)
        begins = free if plant.setup_before_release else max(free, exact(visit.task.release))
        ready = after_work(begins, exact(visit.setup), breaks) if visit.setup else begins
        end = exact(visit.run.end)
        lateness = 0 if visit.task.due is None else max(0, end - exact(visit.task.due))
        bars.append(Bar(visit, begins, ready, exact(visit.run.start), end, lateness))
    return bars
