# Used from Cython alone: see crossover.pxd.
