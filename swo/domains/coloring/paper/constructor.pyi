from swo.domains.coloring.graph.adjacency import Graph

class Constructor:
    def __init__(
        self, graph: Graph, reuse: bool = True, grab: bool = True, least_constraining: bool = True
    ) -> None: ...
