from swo.core import Prioritizer

class Resampler(Prioritizer):
    def __init__(self, size: int, noise: float) -> None: ...

class HillClimber(Prioritizer):
    def __init__(self, size: int) -> None: ...

class GeneticOrders(Prioritizer):
    def __init__(self, size: int, capacity: int, mutation: float) -> None: ...
