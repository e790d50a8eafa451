from swo.domains.coloring.graph.adjacency import Graph
from swo.domains.coloring.model.numbering import Ints

def greedy_clique(graph: Graph, order: Ints, cores: Ints) -> int: ...

class CliqueSearch:
    def __init__(self, graph: Graph) -> None: ...
