"""Reading files, and refusing them."""
