# Used from Cython alone: see breeder.pxd.
