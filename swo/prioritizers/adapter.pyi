import numpy as np

from swo.budget import Budget
from swo.core import CompiledDomain, Prioritizer

class PythonPrioritizer(Prioritizer):
    def __init__(
        self, rule: object, generator: np.random.Generator, domain: CompiledDomain, budget: Budget
    ) -> None: ...
