"""A run: one search, several in threads, or rounds of them on an executor."""
