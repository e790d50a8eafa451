from swo.domains.coloring.auto.palette import Palette
from swo.domains.coloring.domain import ColoringDomain
from swo.domains.coloring.graph.adjacency import Graph

class ConstrainedDomain(ColoringDomain):
    def __init__(
        self,
        graph: Graph,
        limit: int | None,
        bound: int,
        palette: Palette,
        balanced: bool,
        first_count: int,
        slice_work: int,
    ) -> None: ...
