"""The scheduling methods."""

from dataclasses import dataclass
from typing import Any

from swo.budget import Budget
from swo.domains.kind import Kind, Method, Plan, warn_of_invalid_start
from swo.domains.scheduling.bounds import least_costs
from swo.domains.scheduling.check import check
from swo.domains.scheduling.flat import FlatPlant
from swo.domains.scheduling.model import SchedulingProblem
from swo.domains.scheduling.paper import PaperDomain
from swo.domains.scheduling.plant import Plant
from swo.domains.scheduling.solution import as_schedule
from swo.prioritizers import Sticky


@dataclass(frozen=True)
class Paper(Method):
    label: str

    @property
    def name(self) -> str:
        return self.label

    def _plan(self, problem: SchedulingProblem, initial: Any, seed: int, budget: Budget) -> Plan:
        flat = FlatPlant(problem)
        size = len(problem.tasks)
        within_line = Sticky(step=0.1, noise=1)
        return Plan(
            domain=PaperDomain(Plant(flat, least_costs(flat)), within_line._start(size), flat.cost),
            initial=None if initial is None else _start_from(problem, initial),
            decode=flat.schedule,
            prioritizer=Sticky(step=1 / max(size, 1), noise=1),  # One place for average blame.
            restarts=max(size // 2, 2),
            scale=size,
        )


def _start_from(problem: SchedulingProblem, initial: Any) -> list[list[int]]:
    """Each line's task numbers. A task that the schedule lacks or misplaces goes to the end of a line."""
    schedule = as_schedule(initial)
    unplaced = {task.name: number for number, task in enumerate(problem.tasks)}
    warn_of_invalid_start(check(problem, schedule), any(run.name in unplaced for run in schedule.tasks))
    sequences: dict[str, list[int]] = {line: [] for line in problem.lines}
    for line, runs in schedule.by_line().items():
        for run in runs:
            if run.name in unplaced and line in problem.durations_of(problem.tasks[unplaced[run.name]]):
                sequences[line].append(unplaced.pop(run.name))
    for number in unplaced.values():
        min((sequences[line] for line in problem.durations_of(problem.tasks[number])), key=len).append(number)
    return list(sequences.values())


SCHEDULING = Kind(
    name="scheduling", problem_type=SchedulingProblem, methods=(Paper("auto"), Paper("paper")), check=check
)
