from swo.core import Prioritizer
from swo.domains.scheduling.search.lines.domain import LineScheduler
from swo.domains.scheduling.search.lines.preparation import Preparation

class PaperScheduler(LineScheduler):
    def __init__(self, preparation: Preparation, line_prioritizer: Prioritizer) -> None: ...
