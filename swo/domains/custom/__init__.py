"""Domains that users write in plain Python."""
