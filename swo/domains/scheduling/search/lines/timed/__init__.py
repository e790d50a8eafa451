"""Searches that choose when each task runs, as they must where earliness costs."""
