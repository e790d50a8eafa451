from swo.budget import Budget
from swo.domains.coloring.auto.local.improver import Improver
from swo.domains.coloring.graph.adjacency import Graph

class IteratedGreedy(Improver):
    def __init__(self, graph: Graph, most_colors: int, budget: Budget) -> None: ...
