"""The scheduling methods."""

from dataclasses import dataclass, replace
from typing import Any

from swo.budget import Budget
from swo.domains.kind import Kind, Method, Plan
from swo.domains.scheduling.check.rules import check
from swo.domains.scheduling.model.plant import SchedulingProblem
from swo.domains.scheduling.prepare.initial import start_from
from swo.domains.scheduling.search.lines.auto.domain import HybridDomain
from swo.domains.scheduling.search.lines.auto.recombine import RecombiningDomain
from swo.domains.scheduling.search.lines.domain import SchedulingDomain
from swo.domains.scheduling.search.lines.paper.domain import PaperDomain
from swo.domains.scheduling.search.lines.preparation import Brief
from swo.prioritizers.rules import Sticky

# The time limit covers decoding and checking the result, which take about as long as the set-up did.
_MANY_TASKS = 500
_SECONDS_A_TASK = 15e-6


@dataclass(frozen=True)
class Scheduler(Method):
    """The plain cycle, unless an ingredient is "repair" or "moves". bench/plant_ablation.py lists them all."""

    label: str
    ingredients: frozenset[str]

    @property
    def name(self) -> str:
        return self.label

    def _plan(self, problem: SchedulingProblem, initial: Any, budget: Budget) -> Plan:
        size = len(problem.tasks)
        brief = Brief.of(problem, self.ingredients)
        if size >= _MANY_TASKS:
            budget.reserve(min(max(_SECONDS_A_TASK * size, budget.seconds), 3 * _SECONDS_A_TASK * size))
        is_plain = not self.ingredients & {"repair", "moves"}

        def new_domain(seed: int, budget: Budget) -> SchedulingDomain:
            if is_plain:
                return PaperDomain(brief, Sticky(step=0.1, noise=1).compiled(size))
            return RecombiningDomain(brief) if "pool" in self.ingredients else HybridDomain(brief)

        return Plan(
            new_domain=new_domain,
            initial=None if initial is None else (*start_from(problem, brief.flat, initial), budget),
            decode=lambda rows: replace(brief.flat.schedule(rows), _plant=problem),
            # The plain cycle moves a task of average blame by one place: longer steps undo its first order.
            prioritizer=Sticky(step=1 / max(size, 1) if is_plain else 0.1, noise=1),
            restarts=max(size // 2, 2) if is_plain else 0,
            scale=size,
            reason=brief.infeasibility,
        )


PAPER = Scheduler("paper", frozenset({"prefix"}))
AUTO = Scheduler("auto", frozenset({"repair", "ripples", "sacrifices", "stretches", "moves", "breeding", "slack"}))
RECOMBINE = Scheduler("recombine", AUTO.ingredients | {"pool"})
SCHEDULING = Kind(name="scheduling", problem_type=SchedulingProblem, methods=(AUTO, PAPER, RECOMBINE), check=check)
