from swo.budget import Budget
from swo.domains.coloring.graph import Graph
from swo.domains.coloring.local.improver import Improver

class IteratedGreedy(Improver):
    def __init__(self, graph: Graph, most_colors: int, budget: Budget) -> None: ...
