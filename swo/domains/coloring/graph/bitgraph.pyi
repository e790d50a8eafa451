# Used from Cython alone: see bitgraph.pxd.
