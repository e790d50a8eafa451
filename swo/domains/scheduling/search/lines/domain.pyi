from swo.budget import Budget
from swo.core import CompiledDomain
from swo.domains.scheduling.search.lines.preparation import Preparation

class PlantDomain(CompiledDomain):
    defers_proofs: bool
    def __init__(self, preparation: Preparation) -> None: ...
    def conclude(self, budget: Budget) -> None: ...

class LineScheduler(PlantDomain): ...
