from swo.domains.coloring.bounds import CliqueSearch
from swo.domains.coloring.graph import Graph
from swo.domains.coloring.local.dsatur import Dsatur
from swo.domains.coloring.local.improver import Improver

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
