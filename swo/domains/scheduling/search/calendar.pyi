# Used from Cython alone: see timing.pxd.
