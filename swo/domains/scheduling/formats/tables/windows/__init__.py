"""Time windows in tables: in a cell, in pairs of columns, in repeated rows, or in a table of their own."""
