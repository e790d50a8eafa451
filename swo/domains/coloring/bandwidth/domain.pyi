from swo.budget import Budget
from swo.core import CompiledDomain
from swo.domains.coloring.bandwidth.spectrum import Spectrum

class BandwidthDomain(CompiledDomain):
    def __init__(self, spectrum: Spectrum, limit: int | None, searches_locally: bool, budget: Budget) -> None: ...
