from swo.domains.coloring.graph import Graph

class Board:
    def __init__(self, graph: Graph) -> None: ...
