# Used from Cython alone: see constructor.pxd.
