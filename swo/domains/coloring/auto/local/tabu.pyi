# Used from Cython alone: see tabu.pxd.
