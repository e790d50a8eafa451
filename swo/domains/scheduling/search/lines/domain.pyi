from swo.core import CompiledDomain
from swo.domains.scheduling.search.lines.preparation import Brief

class SchedulingDomain(CompiledDomain):
    def __init__(self, brief: Brief) -> None: ...
