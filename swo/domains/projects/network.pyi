from swo.arena import Arena
from swo.domains.projects.bounds import Bounds
from swo.domains.projects.flat import FlatProject

class Network(Arena):
    def __init__(self, flat: FlatProject, bounds: Bounds) -> None: ...
