"""What every scheduling method starts from."""

from typing import NamedTuple, Self

from swo.domains.scheduling import minutes
from swo.domains.scheduling.bounds import LeastCosts, least_costs
from swo.domains.scheduling.flat import FlatPlant
from swo.domains.scheduling.model import SchedulingProblem
from swo.domains.scheduling.plant import Plant
from swo.domains.scheduling.proofs import infeasibility


class Brief(NamedTuple):
    flat: FlatPlant
    plant: Plant
    least: LeastCosts
    infeasibility: str | None
    ingredients: frozenset[str]

    @classmethod
    def of(cls, problem: SchedulingProblem, ingredients: frozenset[str]) -> Self:
        in_minutes, reason = minutes.for_search(problem)
        flat = FlatPlant(in_minutes)
        plant = Plant(flat)
        return cls(flat, plant, least_costs(flat, plant), reason or infeasibility(flat, plant), ingredients)
