# Used from Cython alone: see moves.pxd.
