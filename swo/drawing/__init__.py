"""The report's page, charts and palettes. This package knows no domain."""
