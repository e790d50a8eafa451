# Used from Cython alone: see roulette.pxd.
