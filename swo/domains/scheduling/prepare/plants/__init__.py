"""Plants in whole numbers, and what no schedule of theirs can beat."""
