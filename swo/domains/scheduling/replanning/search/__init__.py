"""The search for a good plan within a few moves of the old one."""
