"""Graphs and colourings, as users state them."""
