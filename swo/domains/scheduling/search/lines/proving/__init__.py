"""Bounds and proofs that take a search of their own."""
