from swo.core import Prioritizer
from swo.domains.scheduling.search.lines.domain import SchedulingDomain
from swo.domains.scheduling.search.lines.preparation import Preparation

class PaperDomain(SchedulingDomain):
    def __init__(self, preparation: Preparation, line_prioritizer: Prioritizer) -> None: ...
