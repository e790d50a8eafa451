from swo.core import CompiledDomain
from swo.domains.scheduling.search.lines.preparation import Preparation

class LineScheduler(CompiledDomain):
    def __init__(self, preparation: Preparation) -> None: ...
