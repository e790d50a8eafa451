"""Colouring with lists, balance, a capacity or the star rule."""
