"""What every scheduling method starts from."""

from typing import NamedTuple, Self

from swo.domains.scheduling.model.plant import SchedulingProblem
from swo.domains.scheduling.prepare import calendar
from swo.domains.scheduling.prepare.plant_arrays import FlatPlant
from swo.domains.scheduling.prepare.plant_bounds import LeastCosts, least_costs
from swo.domains.scheduling.prepare.plant_proofs import infeasibility
from swo.domains.scheduling.search.lines.plant import Plant


class Brief(NamedTuple):
    flat: FlatPlant
    plant: Plant
    least: LeastCosts
    infeasibility: str | None
    ingredients: frozenset[str]

    @classmethod
    def of(cls, problem: SchedulingProblem, ingredients: frozenset[str]) -> Self:
        in_minutes, reason = calendar.for_search(problem)
        flat = FlatPlant(in_minutes)
        plant = Plant(flat)
        return cls(flat, plant, least_costs(flat, plant), reason or infeasibility(flat, plant), ingredients)
