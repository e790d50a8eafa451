# Used from Cython alone: see partial.pxd.
