from swo.core import CompiledDomain, Prioritizer
from swo.domains.scheduling.flat import Unit
from swo.domains.scheduling.plant import Plant

class PaperDomain(CompiledDomain):
    def __init__(self, plant: Plant, line_prioritizer: Prioritizer, cost_unit: Unit) -> None: ...
