"""The race of searches behind the default method."""
