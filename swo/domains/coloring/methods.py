"""The colouring methods."""

from dataclasses import dataclass
from typing import Any, Literal

from swo import validate
from swo.budget import Budget
from swo.domains.coloring import plans
from swo.domains.coloring.model.problem import ColoringProblem
from swo.domains.kind import Method, Plan
from swo.errors import InputError


@dataclass(frozen=True, kw_only=True)
class PaperColoring(Method):
    """The paper's colouring method with the switches of its section 4.3. Pass it to `solve` as the `method`.

    A vertex may `reuse` its last colour, prefer the `least_constraining` one, or `grab` one from its neighbours.
    `blame` is `"all"` for every vertex outside the target set, or `"first"` for the first of each extra colour.
    """

    __module__ = "swo"

    reuse: bool = True
    least_constraining: bool = True
    grab: bool = True
    blame: Literal["all", "first"] = "all"

    def __post_init__(self) -> None:
        for switch in ("reuse", "least_constraining", "grab"):
            validate.flag(switch, getattr(self, switch))
        if self.blame not in ("all", "first"):
            validate.refuse("blame", self.blame, '"all" or "first"')

    @property
    def name(self) -> str:
        return "paper"

    def _plan(self, problem: ColoringProblem, initial: Any, budget: Budget) -> Plan:
        plans.prepare_budget(problem, budget)
        if not _is_constrained(problem):
            switches = {"reuse": self.reuse, "grab": self.grab, "least_constraining": self.least_constraining}
            return plans.paper_plan(problem, initial, self.blame == "first", **switches)
        if self != PaperColoring():
            raise InputError("the switches of PaperColoring do not apply to lists of colours or to balance")
        return plans.constrained_plan(problem, initial, local_search=False)


@dataclass(frozen=True)
class Hybrid(Method):
    """A greedy colouring, and then the ingredients named. SWO goes on with `swo_share` of the time."""

    label: str
    ingredients: frozenset[str]
    swo_share: float = 0

    @property
    def name(self) -> str:
        return self.label

    def _plan(self, problem: ColoringProblem, initial: Any, budget: Budget) -> Plan:
        plans.prepare_budget(problem, budget)
        if not _is_constrained(problem):
            return plans.hybrid_plan(problem, initial, budget, self.ingredients, self.swo_share)
        if "weighting" not in self.ingredients:
            raise InputError(f"method {self.name!r} cannot keep to lists of colours or to balance; use 'auto'")
        return plans.constrained_plan(problem, initial, local_search=True)


def _is_constrained(problem: ColoringProblem) -> bool:
    return bool(problem._allowed) or problem._balanced


AUTO = Hybrid(
    "auto",
    frozenset({"cliques", "peeling", "dsatur", "blame", "weighting", "memetic", "extraction", "ig"}),
    swo_share=0.5,
)
METHODS = (AUTO, PaperColoring(), Hybrid("ig", frozenset({"ig"})), Hybrid("impasse", frozenset({"impasse"})))
