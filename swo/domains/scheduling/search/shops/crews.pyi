from swo.core import CompiledDomain
from swo.domains.scheduling.model.problems import ProjectProblem
from swo.domains.scheduling.prepare.shops.arrays import ShopArrays
from swo.domains.scheduling.prepare.shops.bounds import ShopBounds
from swo.domains.scheduling.search.shops.shop import Shop

class CrewDomain(CompiledDomain):
    def __init__(self, shop: Shop, arrays: ShopArrays, bounds: ShopBounds, project: ProjectProblem) -> None: ...
