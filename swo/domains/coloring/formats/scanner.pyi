# Used from Cython alone: see scanner.pxd.
