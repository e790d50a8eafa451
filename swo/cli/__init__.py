"""The swo command, with a file for each of its commands."""

from swo.cli.program import main

__all__ = ["main"]
