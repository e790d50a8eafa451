# Used from Cython alone: see scans.pxd.
