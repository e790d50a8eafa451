from swo.budget import Budget
from swo.core import CompiledDomain
from swo.domains.coloring.graph.reductions import Reduced

class PaperDomain(CompiledDomain):
    def __init__(
        self, reduced: Reduced, limit: int | None, blames_first_only: bool, switches: dict[str, bool], budget: Budget
    ) -> None: ...
