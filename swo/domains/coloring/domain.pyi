from swo.budget import Budget
from swo.core import CompiledDomain
from swo.domains.coloring.graph.adjacency import Graph

class ColoringDomain(CompiledDomain):
    budget: Budget
    def __init__(self, graph: Graph, limit: int | None, bound: int, floor: int = 0) -> None: ...
