from swo.core import Prioritizer
from swo.domains.scheduling.search.lines.domain import SchedulingDomain
from swo.domains.scheduling.search.lines.preparation import Brief

class PaperDomain(SchedulingDomain):
    def __init__(self, brief: Brief, line_prioritizer: Prioritizer) -> None: ...
