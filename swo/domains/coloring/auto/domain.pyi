from swo.domains.coloring.auto.portfolio import Portfolio
from swo.domains.coloring.domain import ColoringDomain
from swo.domains.coloring.graph.adjacency import Graph
from swo.domains.coloring.model.numbering import Ints

class HybridDomain(ColoringDomain):
    def __init__(
        self,
        graph: Graph,
        limit: int | None,
        bound: int,
        floor: int,
        order: Ints,
        parts: list[Portfolio],
        share: float,
        passes_blame: bool,
        slice_work: int,
    ) -> None: ...
