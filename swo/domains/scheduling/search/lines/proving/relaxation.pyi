from swo.budget import Budget
from swo.domains.scheduling.prepare.plants.relaxed import Relaxed
from swo.domains.scheduling.search.lines.plant import Plant

class Relaxation:
    def __init__(self, plant: Plant, relaxed: Relaxed, budget: Budget) -> None: ...
    def bound(self, known: float, best: float, work: float) -> float: ...
