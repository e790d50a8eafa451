"""Domains that users write in Python or in Cython."""
