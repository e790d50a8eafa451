"""One satellite, and more requests than it can serve: each may be observed in any of its time windows."""

import numpy as np

import swo

SLEW = 2  # between two observations


class Observations(swo.Domain):
    def __init__(self, lengths, values, windows):
        self.lengths, self.values, self.windows = lengths, values, windows
        self.size = len(lengths)

    def initial_order(self, rng):
        return sorted(range(self.size), key=lambda request: -self.values[request] / self.lengths[request])

    def construct(self, order, rng):
        starts, busy = {}, []
        for request in order:
            length = self.lengths[request]
            for start, closes in self.windows[request]:
                for begins, ends in busy:
                    if start < ends + SLEW and begins < start + length + SLEW:
                        start = ends + SLEW
                if start + length <= closes:
                    starts[request] = start
                    busy = sorted([*busy, (start, start + length)])
                    break
        return starts

    def score(self, starts):
        return sum(self.analyze(starts))

    def analyze(self, starts):
        return [0 if request in starts else value for request, value in enumerate(self.values)]


def synthetic(seed=0):
    rng = np.random.default_rng(seed)
    lengths, values = rng.integers(5, 20, 60).tolist(), rng.integers(1, 10, 60).tolist()
    windows = [[(opens, opens + length + 15) for opens in rng.integers(0, 600, 2).tolist()] for length in lengths]
    return Observations(lengths, values, windows)


if __name__ == "__main__":
    print("value lost by one greedy pass:", swo.solve(synthetic(), iterations=1).objective)
    print("value lost after 300 cycles:", swo.solve(synthetic(), iterations=300).objective)
