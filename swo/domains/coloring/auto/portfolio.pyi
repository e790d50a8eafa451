from swo.domains.coloring.auto.local.dsatur import Dsatur
from swo.domains.coloring.auto.local.improver import Improver
from swo.domains.coloring.graph.adjacency import Graph
from swo.domains.coloring.graph.cliques import CliqueSearch

class Portfolio:
    def __init__(
        self,
        graph: Graph,
        first_vertex: int,
        most_colors: int,
        enough: int,
        limit: int | None,
        opener: Dsatur | None,
        improvers: list[Improver],
        cliques: CliqueSearch | None,
    ) -> None: ...
