# Used from Cython alone: see shop.pxd.
