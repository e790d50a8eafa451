"""Pictures and reports of a colouring."""
