"""Tables as people keep them: rows of cells, and what the cells mean. This package knows no domain."""
