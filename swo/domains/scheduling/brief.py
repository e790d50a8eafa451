"""What every scheduling method starts from."""

from typing import NamedTuple, Self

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
        flat = FlatPlant(problem)
        plant = Plant(flat)
        return cls(flat, plant, least_costs(flat, plant), infeasibility(flat, plant), ingredients)
