# Used from Cython alone: see variation.pxd.
