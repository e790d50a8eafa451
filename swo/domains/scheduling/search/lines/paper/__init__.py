"""The paper's method for production lines."""
