"""The methods for projects."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from swo.budget import Budget
from swo.core import CompiledDomain
from swo.domains.kind import Method, Plan, Restarts
from swo.domains.scheduling.model.problems import ProjectProblem
from swo.domains.scheduling.model.schedule import ProjectSchedule, TimedTask
from swo.domains.scheduling.prepare.initial import order_from
from swo.domains.scheduling.prepare.project_arrays import ProjectArrays
from swo.domains.scheduling.prepare.project_bounds import Bounds
from swo.domains.scheduling.prepare.units import Longs
from swo.domains.scheduling.search.serial.domain import DoublebackDomain, ProjectDomain
from swo.domains.scheduling.search.serial.genetic import GeneticDomain
from swo.domains.scheduling.search.serial.network import Network
from swo.domains.scheduling.search.winding_up import leave_time_to_check
from swo.prioritizers import Prioritizer, Sort, Sticky


@dataclass(frozen=True)
class Planner(Method):
    label: str
    domain_type: Callable[[Network, ProjectArrays, Bounds], CompiledDomain]
    prioritizer: Prioritizer
    restarts: Restarts

    @property
    def name(self) -> str:
        return self.label

    def _plan(self, problem: ProjectProblem, initial: Any, budget: Budget) -> Plan:
        arrays, size = ProjectArrays(problem._instance), len(problem.tasks)
        bounds = Bounds.of(arrays)
        network = Network(arrays, bounds)
        leave_time_to_check(problem._instance, budget)
        return Plan(
            new_domain=lambda seed, budget: self.domain_type(network, arrays, bounds),
            initial=None if initial is None else order_from(problem._instance, initial),
            decode=partial(_schedule, problem, arrays),
            prioritizer=self.prioritizer,
            restarts=self.restarts,
            scale=size,
            reason=bounds.infeasibility,
        )


def _schedule(problem: ProjectProblem, arrays: ProjectArrays, ends: Longs) -> ProjectSchedule:
    times = (arrays.time.moments(counts, arrays.instance.clock) for counts in (ends - arrays.duration, ends))
    return ProjectSchedule(tuple(map(TimedTask, arrays.instance.tasks.name, *times)), _problem=problem)


METHODS = (
    Planner("auto", GeneticDomain, Sticky(step=0.05, noise=1), "auto"),
    Planner("paper", ProjectDomain, Sticky(step=0.05, noise=1), 10),
    Planner("doubleback", DoublebackDomain, Sort(noise=0), 4),
)
