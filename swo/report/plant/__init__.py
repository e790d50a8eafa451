"""Explanations and charts of a plant's schedule."""
