# Used from Cython alone: see sacrifice.pxd.
