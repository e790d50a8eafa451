from swo.budget import Budget
from swo.core import CompiledDomain
from swo.domains.coloring.graph.reductions import Core

class HybridDomain(CompiledDomain):
    def __init__(
        self, core: Core, limit: int | None, ingredients: frozenset[str], share: float, budget: Budget
    ) -> None: ...
