"""Colouring in which an edge keeps its ends' colours a gap apart."""
