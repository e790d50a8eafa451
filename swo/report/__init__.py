"""What a result means, in words and pictures."""
