# Used from Cython alone: see chain.pxd.
