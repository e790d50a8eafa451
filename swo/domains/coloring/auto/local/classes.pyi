# Used from Cython alone: see classes.pxd.
