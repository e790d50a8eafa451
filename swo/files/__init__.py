"""Bytes, text and tables, as people save them. This package knows no domain."""
