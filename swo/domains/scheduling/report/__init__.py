"""What a schedule means, in words and pictures."""
