from typing import Any

from numpy.typing import NDArray

from swo.domains.coloring.model.numbering import Ints

class Graph:
    size: int
    edge_count: int
    max_degree: int
    read_cost: int
    def __init__(self, size: int, pairs: Ints) -> None: ...
    def subgraph(self, vertices: NDArray[Any]) -> Graph: ...
    def degrees(self) -> NDArray[Any]: ...
    def neighbors_of(self, vertex: int) -> Ints: ...
