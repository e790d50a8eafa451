# Used from Cython alone: see insertion.pxd.
