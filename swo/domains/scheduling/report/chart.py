"""A plant's Gantt chart: a row a line, and a colour a family."""

from typing import Any

from swo.domains.scheduling.check.exact import exact
from swo.domains.scheduling.check.timetable import Bar, Timeline, timeline_of
from swo.domains.scheduling.model.plant import SchedulingProblem
from swo.drawing.chart import Box, Chart, Row, due_note


def plant_chart(problem: SchedulingProblem, result: Any) -> Chart:
    timeline = timeline_of(problem, result)
    colors = {family: number for number, family in enumerate(dict.fromkeys(task.family for task in problem.tasks))}
    rows = []
    for line, bars in timeline.bars:
        boxes = [
            Box(bar.visit.task.name, colors[bar.visit.task.family], *bar[1:], _notes(timeline, bar)) for bar in bars
        ]
        downs = [(start, end) for start, end in [(0, line.available), *line.breaks] if start < min(end, timeline.end)]
        rows.append(Row(line.name, boxes, downs))
    return Chart(rows, timeline.end, timeline.clock)


def _notes(timeline: Timeline, bar: Bar) -> list[str]:
    task = bar.visit.task
    notes = [f"family {task.family}"] * (task.family != task.name)
    notes.append(f"{bar.visit.line.name}: {timeline.moment(bar.start)} to {timeline.moment(bar.end)}")
    notes += [f"setup {timeline.span(exact(bar.visit.setup))}"] if bar.visit.setup else []
    return notes + due_note(timeline, None if task.due is None else exact(task.due), bar.end)
