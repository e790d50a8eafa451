"""Plants and projects."""
