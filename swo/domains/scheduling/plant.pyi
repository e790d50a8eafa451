from swo.domains.scheduling.bounds import LeastCosts
from swo.domains.scheduling.flat import FlatPlant

class Plant:
    def __init__(self, flat: FlatPlant, least: LeastCosts) -> None: ...
