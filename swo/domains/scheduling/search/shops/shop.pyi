from swo.domains.scheduling.prepare.shops.arrays import ShopArrays
from swo.domains.scheduling.prepare.shops.bounds import ShopBounds

class Shop:
    def __init__(self, arrays: ShopArrays, bounds: ShopBounds) -> None: ...
