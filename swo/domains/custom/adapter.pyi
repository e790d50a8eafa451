import numpy as np

from swo.budget import Budget
from swo.core import CompiledDomain
from swo.domains.custom.model import Domain

class PythonDomain(CompiledDomain):
    def __init__(
        self, model: Domain, size: int, generator: np.random.Generator, budget: Budget, improves: bool
    ) -> None: ...
