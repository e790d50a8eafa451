from swo.budget import Budget
from swo.core import CompiledDomain
from swo.domains.coloring.auto.palette import Palette

class ConstrainedDomain(CompiledDomain):
    def __init__(self, palette: Palette, limit: int | None, searches_locally: bool, budget: Budget) -> None: ...
