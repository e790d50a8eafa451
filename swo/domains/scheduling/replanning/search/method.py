"""The one method that searches a situation."""

from functools import partial
from typing import Any

from swo.budget import Budget
from swo.domains.kind import Method, Plan
from swo.domains.scheduling.replanning.runs import runs_of
from swo.domains.scheduling.replanning.search.annealing import Replanner
from swo.domains.scheduling.replanning.search.layout import Decisions, Layout
from swo.domains.scheduling.replanning.search.plant_layout import PlantLayout
from swo.domains.scheduling.replanning.search.project_layout import ProjectLayout
from swo.domains.scheduling.replanning.situation import Situation
from swo.domains.scheduling.search.lines import methods as on_lines
from swo.domains.scheduling.search.serial import methods as serial
from swo.domains.scheduling.search.winding_up import leave_time_to_check
from swo.prioritizers import Sort

_CHECKS_AFTERWARDS = 5  # The rules, the moves and the changes take about as long as this many checks.


class FewMoves(Method):
    @property
    def name(self) -> str:
        return "auto"

    def _plan(self, situation: Situation, initial: Any, budget: Budget) -> Plan:
        if not len(situation.instance.tasks):  # All have gone, and a shop's arrays need at least one.
            usual = on_lines.METHODS if situation.instance.has_lines else serial.METHODS
            return usual[0]._plan(situation.problem, None, budget)  # type: ignore[arg-type]
        layout, aim = layout_of(situation), situation.aim
        for _ in range(_CHECKS_AFTERWARDS):
            leave_time_to_check(situation.instance, budget)
        return Plan(
            new_domain=lambda seed, budget: Replanner(layout, situation.max_moves, aim),
            initial=(_decisions(layout, initial), _decisions(layout, aim.offer, initial)),
            decode=partial(_schedule, layout),
            prioritizer=Sort(noise=0),  # The search reads the blame itself, and has no use for an order.
            restarts=0,
            scale=layout.arrays.size,
            reason=layout.infeasibility,
        )


def layout_of(situation: Situation) -> Layout:
    """It is made once for all the stages of a run."""
    situation.layout = situation.layout or (PlantLayout if situation.instance.has_lines else ProjectLayout)(situation)
    layout: Layout = situation.layout
    return layout


def _decisions(layout: Layout, schedule: Any, rest: Any = None) -> Decisions | None:
    """A schedule of the remainder lacks the frozen tasks, which the `rest` has."""
    if schedule is None:
        return None
    runs, rejected = runs_of(layout.instance, schedule), getattr(schedule, "rejected", ())
    others = {} if rest is None else layout.situation.compared(rest).runs
    return layout.decisions({name: run for name, run in others.items() if name not in runs} | runs, rejected)


def _schedule(layout: Layout, kept: Any) -> Any:
    schedule = layout.decode(kept)
    moves = layout.situation.compared(schedule).moved
    if len(moves) > kept[-1]:
        raise RuntimeError(f"the search counted {kept[-1]} moves, but the check found {len(moves)}: a fault in swo")
    return schedule
