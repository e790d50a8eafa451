"""What every domain shares: the cycle, restarts, workers and Ctrl-C."""
