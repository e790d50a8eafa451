"""What is worked out before a search: whole numbers, bounds and proofs."""
