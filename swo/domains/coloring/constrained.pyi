from swo.domains.coloring.domain import ColoringDomain
from swo.domains.coloring.graph import Graph
from swo.domains.coloring.palette import Palette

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
