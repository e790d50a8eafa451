# Used from Cython alone: see set_search.pxd.
