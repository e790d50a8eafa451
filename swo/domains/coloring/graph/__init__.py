"""The graph as the searches read it, and what is worked out from it beforehand."""
