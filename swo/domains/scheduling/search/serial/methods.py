"""The methods for projects."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from swo.budget import Budget
from swo.core import CompiledDomain
from swo.domains.kind import Method, Plan, Restarts
from swo.domains.scheduling.model.problems import ProjectProblem
from swo.domains.scheduling.model.schedule import ProjectSchedule, TimedTask, in_mode
from swo.domains.scheduling.model.shifts import TOO_LONG
from swo.domains.scheduling.prepare.calendar import LIMIT
from swo.domains.scheduling.prepare.initial import order_from
from swo.domains.scheduling.prepare.projects.arrays import ProjectArrays
from swo.domains.scheduling.prepare.projects.bounds import Bounds
from swo.domains.scheduling.prepare.projects.ways import NO_MODE
from swo.domains.scheduling.prepare.units import Longs
from swo.domains.scheduling.search.serial.domain import DoublebackDomain, ProjectDomain
from swo.domains.scheduling.search.serial.genetic import GeneticDomain
from swo.domains.scheduling.search.serial.network import Network
from swo.domains.scheduling.search.winding_up import leave_time_to_check
from swo.errors import InputError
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
        bounds = Bounds(arrays)
        if problem.shifts and bounds.real_makespan > arrays.time.count(LIMIT):
            raise InputError(TOO_LONG)
        network = Network(arrays, bounds)
        leave_time_to_check(problem._instance, budget)
        return Plan(
            new_domain=lambda seed, budget: self.domain_type(network, arrays, bounds),
            initial=None if initial is None else order_from(arrays, initial),
            decode=partial(schedule_kept, problem, arrays),
            prioritizer=self.prioritizer,
            restarts=self.restarts,
            scale=size,
            reason=bounds.infeasibility,
        )


def schedule_kept(problem: ProjectProblem, arrays: ProjectArrays, kept: tuple[Longs, Longs]) -> ProjectSchedule:
    worked, ways = kept
    ends, durations = arrays.real_ends(worked), arrays.duration[ways]
    starts = np.where(durations, arrays.working.as_start(worked - durations), ends)
    times = (arrays.time.moments(counts, arrays.instance.clock) for counts in (starts, ends))
    modes = (None if mode == NO_MODE else mode for mode in arrays.ways.mode[ways].tolist())
    rows = map(in_mode, map(TimedTask, arrays.instance.tasks.name, *times), modes)
    return ProjectSchedule(tuple(rows), _problem=problem)


METHODS = (
    Planner("auto", GeneticDomain, Sticky(step=0.05, noise=1), "auto"),
    Planner("paper", ProjectDomain, Sticky(step=0.05, noise=1), 10),
    Planner("doubleback", DoublebackDomain, Sort(noise=0), 4),
)
