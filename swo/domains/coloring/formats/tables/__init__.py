"""Graphs as tables: who sits which exam, matrices of clashes, and edges under a heading."""
