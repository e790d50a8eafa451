from swo.domains.scheduling.prepare.shops.arrays import ShopArrays
from swo.domains.scheduling.prepare.shops.bounds import ShopBounds
from swo.domains.scheduling.search.shops.domain import ShopDomain
from swo.domains.scheduling.search.shops.shop import Shop

class GraphDomain(ShopDomain):
    def __init__(self, shop: Shop, arrays: ShopArrays, bounds: ShopBounds, search_type: type) -> None: ...

class RelinkingDomain(GraphDomain): ...
