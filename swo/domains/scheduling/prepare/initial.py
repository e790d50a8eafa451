"""An earlier schedule as the start of a search."""

from typing import Any

from swo.domains.kind import warn_of_invalid_start
from swo.domains.scheduling.check.rules import check
from swo.domains.scheduling.model.plant import SchedulingProblem
from swo.domains.scheduling.model.schedule import Schedule, as_schedule
from swo.domains.scheduling.prepare import calendar
from swo.domains.scheduling.prepare.plant_arrays import CLOSED, FlatPlant
from swo.result import Check


def start_from(problem: SchedulingProblem, flat: FlatPlant, initial: Any) -> tuple[list[list[int]], list[int]]:
    """Each line's task numbers, and the tasks that the schedule lacks or misplaces, most urgent first."""
    _, schedule = calendar.for_checking(problem, as_schedule(initial))
    unplaced = {task.name: number for number, task in enumerate(flat.problem.tasks)}
    _warn_of_faults(problem, schedule, set(unplaced))
    sequences: list[list[int]] = [[] for _ in range(flat.shape[1])]
    wanted = [(run.name, flat.line_numbers.get(line)) for line, runs in schedule.by_line().items() for run in runs]
    wanted += [(name, -1) for name in schedule.rejected if name in unplaced and flat.optional[unplaced[name]]]
    for name, line in wanted:
        if name in unplaced and line is not None and flat.duration[unplaced[name], line] != CLOSED:
            sequences[line].append(unplaced.pop(name))
    return sequences, sorted(unplaced.values(), key=lambda task: min(flat.due[task], flat.deadline[task]))


def _warn_of_faults(problem: SchedulingProblem, schedule: Schedule, names: set[str]) -> None:
    """Tasks that have come or gone since are no fault, unless none is left."""
    mentioned = {*(run.name for run in schedule.tasks), *schedule.rejected}
    verdict, matched = check(problem, schedule), bool(names & mentioned)
    if matched and names != mentioned:
        verdict = Check(True, 0)
    warn_of_invalid_start(verdict, matched)
