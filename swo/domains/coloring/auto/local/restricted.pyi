# Used from Cython alone: see restricted.pxd.
