"""Planning again, once work has begun and something has changed."""
