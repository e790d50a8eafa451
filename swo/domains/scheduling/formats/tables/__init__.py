"""Plants and projects as tables."""
