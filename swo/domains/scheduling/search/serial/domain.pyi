from swo.core import CompiledDomain
from swo.domains.scheduling.prepare.projects.arrays import ProjectArrays
from swo.domains.scheduling.prepare.projects.bounds import Bounds
from swo.domains.scheduling.search.serial.network import Network

class ProjectDomain(CompiledDomain):
    def __init__(self, network: Network, arrays: ProjectArrays, bounds: Bounds) -> None: ...

class DoublebackDomain(ProjectDomain): ...
