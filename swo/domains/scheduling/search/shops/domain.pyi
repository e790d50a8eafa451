from swo.core import CompiledDomain
from swo.domains.scheduling.prepare.shops.arrays import ShopArrays
from swo.domains.scheduling.prepare.shops.bounds import ShopBounds
from swo.domains.scheduling.search.shops.shop import Shop

class ShopDomain(CompiledDomain):
    def __init__(self, shop: Shop, arrays: ShopArrays, bounds: ShopBounds) -> None: ...
