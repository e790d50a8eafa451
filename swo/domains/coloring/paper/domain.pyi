from swo.domains.coloring.domain import ColoringDomain
from swo.domains.coloring.graph.adjacency import Graph
from swo.domains.coloring.paper.constructor import Constructor

class PaperDomain(ColoringDomain):
    def __init__(
        self, graph: Graph, limit: int | None, bound: int, constructor: Constructor, blames_first_only: bool
    ) -> None: ...
