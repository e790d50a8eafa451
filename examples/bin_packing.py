"""Bin packing: first fit in priority order, and blame for the items of bins that are not full."""

import numpy as np

import swo

CAPACITY = 150


class BinPacking(swo.Domain):
    def __init__(self, sizes):
        self.sizes = sizes
        self.size = len(sizes)
        self.lower_bound = -(-sum(sizes) // CAPACITY)

    def initial_order(self, rng):
        return sorted(range(self.size), key=lambda item: -self.sizes[item])

    def construct(self, order, rng):
        bins, room = [], []
        for item in order:
            number = next((number for number, left in enumerate(room) if left >= self.sizes[item]), len(bins))
            if number == len(bins):
                bins.append([])
                room.append(CAPACITY)
            bins[number].append(item)
            room[number] -= self.sizes[item]
        return bins

    def score(self, bins):
        return len(bins)

    def analyze(self, bins):
        blame = [0] * self.size
        for items in bins:
            waste = CAPACITY - sum(self.sizes[item] for item in items)
            for item in items:
                blame[item] = waste * self.sizes[item]
        return blame


def synthetic(seed=0):
    """Items between a quarter and half a bin, where first fit decreasing is at its weakest."""
    return BinPacking(np.random.default_rng(seed).integers(38, 75, 100).tolist())


if __name__ == "__main__":
    print("first fit decreasing:", swo.solve(synthetic(), iterations=1))
    print("squeaky wheel:", swo.solve(synthetic(), iterations=300))
