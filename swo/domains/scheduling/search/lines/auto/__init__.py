"""The searches behind method="auto": annealing and breeding, and their steps."""
