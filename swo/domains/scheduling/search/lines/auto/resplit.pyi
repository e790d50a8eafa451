# Used from Cython alone: see resplit.pxd.
