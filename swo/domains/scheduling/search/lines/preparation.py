"""What every search on lines starts from."""

from typing import NamedTuple, Self

from swo.domains.scheduling.model.instance import Instance
from swo.domains.scheduling.prepare.plants.arrays import PlantArrays
from swo.domains.scheduling.prepare.plants.bounds import LeastCosts, least_costs
from swo.domains.scheduling.prepare.plants.proofs import infeasibility, refuse_endless
from swo.domains.scheduling.search.lines.plant import Plant


class Preparation(NamedTuple):
    arrays: PlantArrays
    plant: Plant
    least: LeastCosts
    infeasibility: str | None
    ingredients: frozenset[str]

    @property
    def searches_locally(self) -> bool:
        return bool(self.ingredients & {"repair", "moves"})

    @classmethod
    def of(cls, instance: Instance, ingredients: frozenset[str] = frozenset()) -> Self:
        arrays = PlantArrays(instance)
        plant = Plant(arrays)
        reason = infeasibility(arrays, plant)
        if not reason:
            refuse_endless(arrays, plant)
        return cls(arrays, plant, least_costs(arrays, plant), reason, ingredients)
