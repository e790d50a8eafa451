"""The paper's Figure 2 as a domain of your own: three tasks on one line, and as few late as possible."""

import swo

NAMES = "ABC"
DURATIONS = [10, 20, 20]
DEADLINES = [10, 20, 40]


class OneLine(swo.Domain):
    """A solution is each task's lateness."""

    size = 3

    def initial_order(self, rng):
        return [2, 0, 1]

    def construct(self, order, rng):
        lateness, now = [0] * self.size, 0
        for task in order:
            now += DURATIONS[task]
            lateness[task] = max(0, now - DEADLINES[task])
        return lateness

    def score(self, solution):
        return sum(late > 0 for late in solution)

    def analyze(self, solution):
        return solution


if __name__ == "__main__":
    result = swo.solve(OneLine(), iterations=3, prioritizer=swo.prioritizers.Sort(noise=0), trace=True)
    for step in result.trace:
        order = " ".join(NAMES[task] for task in step.order)
        blame = ", ".join(f"{NAMES[task]} {amount:g}" for task, amount in enumerate(step.blame) if amount)
        print(f"{order}: {step.objective} late; blame {blame}")
