from swo.arena import Arena
from swo.domains.scheduling.prepare.project_arrays import ProjectArrays
from swo.domains.scheduling.prepare.project_bounds import Bounds

class Network(Arena):
    def __init__(self, arrays: ProjectArrays, bounds: Bounds) -> None: ...
