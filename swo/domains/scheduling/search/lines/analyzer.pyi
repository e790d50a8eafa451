# Used from Cython alone: see analyzer.pxd.
