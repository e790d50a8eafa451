from swo.budget import Budget
from swo.core import CompiledDomain
from swo.domains.coloring.constrained.palette import Palette
from swo.domains.coloring.constrained.search import ConstrainedSearch

class ConstrainedDomain(CompiledDomain):
    def __init__(
        self, palette: Palette, rule: type[ConstrainedSearch], limit: int | None, searches_locally: bool, budget: Budget
    ) -> None: ...
