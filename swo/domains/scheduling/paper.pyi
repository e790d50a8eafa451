from swo.core import Prioritizer
from swo.domains.scheduling.brief import Brief
from swo.domains.scheduling.domain import SchedulingDomain

class PaperDomain(SchedulingDomain):
    def __init__(self, brief: Brief, line_prioritizer: Prioritizer) -> None: ...
