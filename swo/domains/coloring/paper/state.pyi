from swo.domains.coloring.graph.adjacency import Graph

class ColoringState:
    def __init__(self, graph: Graph) -> None: ...
