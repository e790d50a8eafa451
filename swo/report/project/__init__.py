"""Explanations and charts of a project's schedule."""
