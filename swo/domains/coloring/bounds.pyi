from swo.domains.coloring.graph import Graph
from swo.domains.coloring.numbering import Ints

def greedy_clique(graph: Graph, order: Ints, cores: Ints) -> int: ...

class CliqueSearch:
    def __init__(self, graph: Graph) -> None: ...
