"""The tables of a plant or a shop."""
