# Used from Cython alone: see population.pxd.
