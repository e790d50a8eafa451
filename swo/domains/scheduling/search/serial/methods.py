"""The methods for projects."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from swo.budget import Budget
from swo.core import CompiledDomain
from swo.domains.kind import Kind, Method, Plan, Restarts, warn_of_invalid_start
from swo.domains.scheduling.check.resources import check
from swo.domains.scheduling.model.project import ProjectProblem
from swo.domains.scheduling.model.project_schedule import by_task, spans_in
from swo.domains.scheduling.prepare.project_arrays import FlatProject
from swo.domains.scheduling.prepare.project_bounds import Bounds
from swo.domains.scheduling.search.serial.domain import DoublebackDomain, ProjectDomain
from swo.domains.scheduling.search.serial.genetic import HybridDomain
from swo.domains.scheduling.search.serial.network import Network
from swo.prioritizers.rules import Prioritizer, Sort, Sticky
from swo.result import Check

# The time limit covers decoding and checking the result.
_MANY_TASKS = 1000
_SECONDS_A_TASK = 12e-6


@dataclass(frozen=True)
class Planner(Method):
    label: str
    domain_type: Callable[[Network, FlatProject, Bounds], CompiledDomain]
    prioritizer: Prioritizer
    restarts: Restarts

    @property
    def name(self) -> str:
        return self.label

    def _plan(self, problem: ProjectProblem, initial: Any, budget: Budget) -> Plan:
        flat, size = FlatProject(problem), len(problem.tasks)
        bounds = Bounds.of(flat)
        network = Network(flat, bounds)
        budget.reserve(_SECONDS_A_TASK * size if size >= _MANY_TASKS else 0)
        return Plan(
            new_domain=lambda seed, budget: self.domain_type(network, flat, bounds),
            initial=None if initial is None else _order_of(problem, initial),
            decode=flat.schedule,
            prioritizer=self.prioritizer,
            restarts=self.restarts,
            scale=size,
            reason=bounds.infeasibility,
        )


def _order_of(problem: ProjectProblem, initial: Any) -> list[int]:
    """By start. A task that is new since goes as early as its predecessors let it, and is no fault."""
    rows, size = spans_in(problem, initial), len(problem.tasks)
    spans = by_task(problem, rows)
    has_other_tasks = bool(spans) and not len(spans) == size == len(rows)
    warn_of_invalid_start(Check(True, 0) if has_other_tasks else check(problem, initial), matched=bool(spans))
    return sorted(range(size), key=lambda task: spans.get(task, (0, 0)))


PROJECTS = Kind(
    name="project",
    problem_type=ProjectProblem,
    methods=(
        Planner("auto", HybridDomain, Sticky(step=0.05, noise=1), "auto"),
        Planner("paper", ProjectDomain, Sticky(step=0.05, noise=1), 10),
        Planner("doubleback", DoublebackDomain, Sort(noise=0), 4),
    ),
    check=check,
)
