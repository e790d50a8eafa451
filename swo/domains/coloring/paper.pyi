from swo.domains.coloring.constructor import Constructor
from swo.domains.coloring.domain import ColoringDomain
from swo.domains.coloring.graph import Graph

class PaperDomain(ColoringDomain):
    def __init__(
        self, graph: Graph, limit: int | None, bound: int, constructor: Constructor, blames_first_only: bool
    ) -> None: ...
