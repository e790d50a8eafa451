from swo.arena import Arena
from swo.domains.scheduling.prepare.projects.arrays import ProjectArrays
from swo.domains.scheduling.prepare.projects.bounds import Bounds

class Network(Arena):
    def __init__(self, arrays: ProjectArrays, bounds: Bounds) -> None: ...
