# Used from Cython alone: see snapshot.pxd.
