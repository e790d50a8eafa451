from swo.arena import Arena
from swo.domains.scheduling.prepare.project_arrays import FlatProject
from swo.domains.scheduling.prepare.project_bounds import Bounds

class Network(Arena):
    def __init__(self, flat: FlatProject, bounds: Bounds) -> None: ...
