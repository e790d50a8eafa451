from swo.core import Prioritizer

class StickySort(Prioritizer):
    def __init__(self, size: int, step: float, noise: float, heat: float, front_boost: bool) -> None: ...

class PlainSort(Prioritizer):
    def __init__(self, size: int, noise: float) -> None: ...
