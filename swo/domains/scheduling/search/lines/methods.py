"""The methods for tasks on lines."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from swo.budget import Budget
from swo.domains.kind import Method, Plan
from swo.domains.scheduling.model.problems import SchedulingProblem
from swo.domains.scheduling.prepare.initial import sequences_from
from swo.domains.scheduling.search.lines.auto.domain import AutoScheduler
from swo.domains.scheduling.search.lines.auto.recombine import RecombiningScheduler
from swo.domains.scheduling.search.lines.domain import PlantDomain
from swo.domains.scheduling.search.lines.paper.domain import PaperScheduler
from swo.domains.scheduling.search.lines.preparation import Preparation
from swo.domains.scheduling.search.lines.timed.domain import TimedScheduler
from swo.domains.scheduling.search.shops import methods as shops
from swo.domains.scheduling.search.winding_up import leave_time_to_check, schedule_from
from swo.errors import InputError
from swo.prioritizers import Sticky


@dataclass(frozen=True)
class Scheduler(Method):
    """The plain cycle, unless an ingredient is "repair" or "moves". bench/scheduling/ablation.py lists them all."""

    label: str
    ingredients: frozenset[str]

    @property
    def name(self) -> str:
        return self.label

    def _plan(self, problem: SchedulingProblem, initial: Any, budget: Budget) -> Plan:
        if problem._instance.is_shop:
            return shops.plan(self.label, problem, initial, budget)
        size, preparation = len(problem.tasks), Preparation.of(problem._instance, self.ingredients)
        leave_time_to_check(problem._instance, budget)
        is_plain, has_earliness = not preparation.searches_locally, preparation.arrays.earliness_rate.any()
        if has_earliness and "pool" in self.ingredients:
            raise InputError(f"{self.label!r} is for plants where earliness costs nothing; use 'auto' or 'paper'")

        def new_domain(seed: int, budget: Budget) -> PlantDomain:
            if has_earliness:
                return TimedScheduler(preparation)
            if is_plain:
                return PaperScheduler(preparation, Sticky(step=0.1, noise=1).compiled(size))
            return RecombiningScheduler(preparation) if "pool" in self.ingredients else AutoScheduler(preparation)

        return Plan(
            new_domain=new_domain,
            initial=None if initial is None else sequences_from(preparation.arrays, initial, budget),
            decode=partial(schedule_from, problem, preparation.arrays),
            # The plain cycle moves a task of average blame by one place: longer steps undo its first order.
            prioritizer=Sticky(step=1 / max(size, 1) if is_plain else 0.1, noise=1),
            restarts=max(size // 2, 2) if is_plain else 0,
            scale=size,
            footprint=2500 if has_earliness else Plan.footprint,
            reason=preparation.infeasibility,
            proves=True,
        )


PAPER = Scheduler("paper", frozenset({"prefix"}))
AUTO = Scheduler("auto", frozenset({"repair", "ripples", "sacrifices", "stretches", "moves", "breeding", "chains"}))
RECOMBINE = Scheduler("recombine", AUTO.ingredients | {"pool"})
METHODS = AUTO, PAPER, RECOMBINE
