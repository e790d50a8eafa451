"""Tasks on parallel production lines."""
