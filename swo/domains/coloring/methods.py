"""The colouring methods."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from swo import expect
from swo.budget import Budget
from swo.domains.coloring.check import check
from swo.domains.coloring.constructor import Constructor
from swo.domains.coloring.inputs import Ints
from swo.domains.coloring.model import ColoringProblem
from swo.domains.coloring.paper import PaperDomain
from swo.domains.coloring.solution import Coloring, colors_by_number
from swo.domains.kind import Kind, Method, Plan, warn_of_invalid_start
from swo.prioritizers import Sticky


@dataclass(frozen=True, kw_only=True)
class PaperColoring(Method):
    """method="paper" with the switches of the paper's section 4.3. Pass it as solve()'s `method`.

    `blame` is "all" for every vertex outside the target set, or "first" for the first of each extra colour.
    """

    reuse: bool = True
    least_constraining: bool = True
    grab: bool = True
    blame: Literal["all", "first"] = "all"

    def __post_init__(self) -> None:
        for switch in ("reuse", "least_constraining", "grab"):
            expect.flag(switch, getattr(self, switch))
        if self.blame not in ("all", "first"):
            expect.refuse("blame", self.blame, '"all" or "first"')

    @property
    def name(self) -> str:
        return "paper"

    def _plan(self, problem: ColoringProblem, initial: Any, seed: int, budget: Budget) -> Plan:
        graph = problem._graph
        constructor = Constructor(graph, self.reuse, self.grab, self.least_constraining)
        if problem.colors is not None:
            budget.target_cost = problem.colors
        return Plan(
            domain=PaperDomain(graph, problem.colors, constructor, self.blame == "first"),
            initial=None if initial is None else _start_from(problem, initial),
            decode=lambda colors: Coloring(problem._vertices, colors),
            prioritizer=Sticky(step=0.003, noise=0.3, heat=70, front_boost=True),
            restarts=0,
            scale=graph.size + graph.edge_count / 500,
        )


class _Auto(PaperColoring):
    @property
    def name(self) -> str:
        return "auto"


def _start_from(problem: ColoringProblem, initial: Any) -> tuple[Ints, bool]:
    given, _ = colors_by_number(problem._vertices, initial)
    colors = given.copy()
    colors[given >= 0] = np.unique(given[given >= 0], return_inverse=True)[1]
    verdict = check(problem, Coloring(problem._vertices, colors))
    warn_of_invalid_start(verdict, matched=bool((given >= 0).any()))
    return colors, verdict.valid


COLORING = Kind(name="coloring", problem_type=ColoringProblem, methods=(_Auto(), PaperColoring()), check=check)
