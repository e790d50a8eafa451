from swo.domains.coloring.inputs import Ints

class Graph:
    size: int
    edge_count: int
    max_degree: int
    is_dense: bool
    def __init__(self, size: int, pairs: Ints) -> None: ...
