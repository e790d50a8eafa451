"""The tables of a project."""
