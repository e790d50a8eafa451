"""The checker. It reads the model as the user gave it, and shares no code with the search."""
