from swo.budget import Budget
from swo.domains.scheduling.prepare.plants.bounds import LeastCosts
from swo.domains.scheduling.prepare.units import Longs
from swo.domains.scheduling.search.lines.plant import Plant

class Subsets:
    def __init__(self, plant: Plant, least: LeastCosts, budget: Budget, work: float) -> None: ...
    def best_below(self, cost: float) -> tuple[float, Longs | None] | None: ...
