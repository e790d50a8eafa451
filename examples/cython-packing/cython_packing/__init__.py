"""The twin of bin_packing.py, and a prioritizer, in Cython."""
