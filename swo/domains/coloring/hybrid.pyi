from swo.domains.coloring.domain import ColoringDomain
from swo.domains.coloring.graph import Graph
from swo.domains.coloring.numbering import Ints
from swo.domains.coloring.portfolio import Portfolio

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
