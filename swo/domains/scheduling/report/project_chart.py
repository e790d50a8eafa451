"""A project's Gantt chart: a row a task or, for many tasks, as few rows as hold them."""

from heapq import heappush, heapreplace
from typing import Any

from swo.domains.scheduling.check.exact import Exact, plain
from swo.domains.scheduling.model.project import ProjectProblem
from swo.domains.scheduling.report.link_delays import ProjectTimeline
from swo.drawing.chart import Box, Chart, Row, due_note

ORDINARY, CRITICAL = 0, 1  # colours
_MOST_ROWS_OF_THEIR_OWN = 40
_MOST_ROWS = 2000
_PREDECESSORS_NAMED = 5


def project_chart(project: ProjectProblem, result: Any) -> Chart:
    timeline = ProjectTimeline(project, result)
    critical = set(timeline.critical_chain())
    boxes = [_box(timeline, task, task in critical) for task in sorted(timeline.spans, key=timeline.spans.__getitem__)]
    rows = [Row(box.name, [box]) for box in boxes] if len(boxes) <= _MOST_ROWS_OF_THEIR_OWN else _packed(boxes)
    return Chart(rows, timeline.end, project._clock)


def _box(timeline: ProjectTimeline, task: int, is_critical: bool) -> Box:
    outline, dial, (start, end) = timeline.outline, timeline.dial, timeline.spans[task]
    work = outline.tasks[task]
    before = [outline.tasks[other].name for other in work.lags]
    before[_PREDECESSORS_NAMED:] = ["others"] * (len(before) > _PREDECESSORS_NAMED)
    needs = [f"{plain(demand)} of {outline.resources[resource]}" for resource, demand in work.demands.items()]
    notes = [f"{dial.moment(start)} to {dial.moment(end)}"]
    notes += [f"{heading} {', '.join(items)}" for heading, items in (("after", before), ("needs", needs)) if items]
    notes += ["on the critical chain"] * is_critical + due_note(dial, work.due, end)
    lateness = 0 if work.due is None else max(0, end - work.due)
    return Box(work.name, CRITICAL if is_critical else ORDINARY, start, start, start, end, lateness, notes)


def _packed(boxes: list[Box]) -> list[Row]:
    """The critical chain has the first row. Past the most rows that can be drawn, boxes overlap."""
    rows = [Row("critical chain", [box for box in boxes if box.color == CRITICAL])]
    free_from: list[tuple[Exact, int]] = []
    for box in (box for box in boxes if box.color != CRITICAL):
        if free_from and (free_from[0][0] <= box.start or len(rows) == _MOST_ROWS):
            rows[heapreplace(free_from, (box.end, free_from[0][1]))[1]].boxes.append(box)
        else:
            heappush(free_from, (box.end, len(rows)))
            rows.append(Row("", [box]))
    return rows
