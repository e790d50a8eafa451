from swo.domains.scheduling.prepare.shop_arrays import ShopArrays
from swo.domains.scheduling.prepare.shop_bounds import ShopBounds

class Shop:
    def __init__(self, arrays: ShopArrays, bounds: ShopBounds) -> None: ...
