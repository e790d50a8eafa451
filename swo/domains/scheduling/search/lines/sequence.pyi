# Used from Cython alone: see line.pxd.
