from swo.core import CompiledDomain
from swo.domains.kind import Aim
from swo.domains.scheduling.replanning.search.layout import Layout

class Replanner(CompiledDomain):
    def __init__(self, layout: Layout, max_moves: int | None, aim: Aim) -> None: ...
