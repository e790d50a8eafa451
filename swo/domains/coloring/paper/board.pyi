from swo.domains.coloring.graph.adjacency import Graph

class Board:
    def __init__(self, graph: Graph) -> None: ...
