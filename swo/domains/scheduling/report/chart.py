"""A schedule's Gantt chart: a lane for each line or, without lines, for each task."""

from collections.abc import Iterator
from heapq import heappush, heapreplace

from swo.domains.scheduling.check.exact import TICKS
from swo.domains.scheduling.report.link_delays import Waits
from swo.domains.scheduling.report.review import Review
from swo.drawing import palette
from swo.drawing.chart import Box, Chart, Lane, TimeAxis

_ORDINARY, _CRITICAL = 0, 1  # colours
_MOST_LANES_OF_THEIR_OWN = 40
_MOST_LANES = 2000
_LINES_NAMED = 8
_PREDECESSORS_NAMED = 5


def axis_of(review: Review) -> TimeAxis:
    return TimeAxis(review.makespan / TICKS, review.instance.clock.origin, review.instance.clock.zone, review.unit)


def chart_of(review: Review, by_job: bool = False, most_lanes: int = _MOST_LANES_OF_THEIR_OWN) -> Chart:
    """On lines, a colour stands for a job or a family, and by job for a line. Else it marks the critical chain.

    A project has a lane for each task, up to `most_lanes`.
    """
    if by_job:
        lanes_of: dict[str, list[Box]] = {name: [] for name in review.instance.jobs.name}
        for job, box in zip(review.of_tasks(review.tasks.job), _boxes(review, review.line.tolist()), strict=True):
            lanes_of.setdefault(job or box.name, []).append(box._replace(setup_start=box.start, setup_end=box.start))
        lanes = [Lane(name, sorted(boxes, key=lambda box: box.start)) for name, boxes in lanes_of.items()]
        colors = {line.name: palette.color_of(number) for number, line in enumerate(review.lines[:_LINES_NAMED])}
        return Chart(lanes, axis_of(review), {"late": palette.LATE} | colors)
    if review.instance.has_lines:
        groups = [str(job or family) for job, family in zip(review.tasks.job, review.tasks.family, strict=True)]
        numbers = {group: number for number, group in enumerate(dict.fromkeys(groups))}
        boxes = _boxes(review, [numbers[group] for group in review.of_tasks(groups)])
        legend = {"late": palette.LATE, "setup": palette.SETUP, "break": palette.BREAK}
        return Chart(
            list(_by_line(review, boxes)), axis_of(review), legend, list(numbers) if len(numbers) < len(groups) else []
        )
    critical = set(Waits(review).critical_chain())
    boxes = _boxes(review, [_CRITICAL if row in critical else _ORDINARY for row in range(len(review))])
    boxes.sort(key=lambda box: (box.start, box.end))
    lanes = [Lane(box.name, [box]) for box in boxes] if len(boxes) <= most_lanes else _packed(boxes)
    return Chart(lanes, axis_of(review), {"late": palette.LATE, "critical": palette.color_of(_CRITICAL)})


def _boxes(review: Review, colors: list[int]) -> list[Box]:
    times = review.changeovers.start, review.changeovers.end, review.start, review.end, review.lateness
    columns = ([time / TICKS for time in column.tolist()] for column in times)
    notes = (list(_notes(review, row, colors[row])) for row in range(len(review)))
    return list(map(Box, review.of_tasks(review.tasks.name), colors, *columns, notes))


def _notes(review: Review, row: int, color: int) -> Iterator[str]:
    tasks, task, end, say = review.tasks, review.task.item(row), review.end.item(row), review.span_text
    if tasks.family[task] not in (None, tasks.name[task]):
        yield f"family {tasks.family[task]}"
    line = f"{review.lines[review.line[row]].name}: " if review.instance.has_lines else ""
    yield f"{line}{review.moment_text(review.start.item(row))} to {review.moment_text(end)}"
    if setup := review.changeovers.time.item(row):
        yield f"setup {say(setup)}"
    if before := list(tasks.predecessors[task] or ()):
        yield f"after {', '.join(before[:_PREDECESSORS_NAMED] + ['others'] * (len(before) > _PREDECESSORS_NAMED))}"
    if needs := [f"{amount} of {resource}" for resource, amount in review.demands[row].items() if amount]:
        yield f"needs {', '.join(needs)}"
    if color == _CRITICAL and not review.instance.has_lines:
        yield "on the critical chain"
    if tasks.due[task] is not None:
        spare = review.facts.due.item(task) - end
        yield f"late by {say(-spare)}" if spare < 0 else f"on time, with {say(spare)} to spare"


def _by_line(review: Review, boxes: list[Box]) -> Iterator[Lane]:
    for line, rows in review.by_line():
        breaks = review.breaks(line)
        downs = [(0, review.opens(line)), *zip(breaks.starts.tolist(), breaks.ends.tolist(), strict=True)]
        yield Lane(
            line.name,
            boxes[rows],
            [(start / TICKS, end / TICKS) for start, end in downs if start < min(end, review.makespan)],
        )


def _packed(boxes: list[Box]) -> list[Lane]:
    """The critical chain has the first lane. Past the most lanes that can be drawn, boxes overlap."""
    lanes = [Lane("critical chain", [box for box in boxes if box.color == _CRITICAL])]
    free_from: list[tuple[float, int]] = []
    for box in (box for box in boxes if box.color != _CRITICAL):
        if free_from and (free_from[0][0] <= box.start or len(lanes) == _MOST_LANES):
            lanes[heapreplace(free_from, (box.end, free_from[0][1]))[1]].boxes.append(box)
        else:
            heappush(free_from, (box.end, len(lanes)))
            lanes.append(Lane("", [box]))
    return lanes
