from swo.domains.scheduling.prepare.shop_arrays import ShopArrays
from swo.domains.scheduling.prepare.shop_bounds import ShopBounds
from swo.domains.scheduling.search.shops.domain import ShopDomain
from swo.domains.scheduling.search.shops.shop import Shop

class RelinkingDomain(ShopDomain):
    def __init__(self, shop: Shop, arrays: ShopArrays, bounds: ShopBounds, search_type: type) -> None: ...
