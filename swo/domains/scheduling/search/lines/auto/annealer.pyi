# Used from Cython alone: see annealer.pxd.
