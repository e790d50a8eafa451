# Used from Cython alone: see exchange.pxd.
