"""Searches for shops in which every end is the longest path of a graph."""
