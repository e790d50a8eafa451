# Used from Cython alone: see descent.pxd.
