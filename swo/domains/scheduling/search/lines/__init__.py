"""The search for independent tasks on lines."""
