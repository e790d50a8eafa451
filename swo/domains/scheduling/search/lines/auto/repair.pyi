# Used from Cython alone: see repair.pxd.
