from swo.core import CompiledDomain
from swo.domains.projects.bounds import Bounds
from swo.domains.projects.flat import FlatProject
from swo.domains.projects.network import Network

class ProjectDomain(CompiledDomain):
    def __init__(self, network: Network, flat: FlatProject, bounds: Bounds) -> None: ...

class DoublebackDomain(ProjectDomain): ...
