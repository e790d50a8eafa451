"""The steps of one search, thinned evenly to a bounded size."""

from swo.result import Step

# A trace that outgrows these drops every other step, and goes on at half the rate.
_MOST_STEPS = 10_000
_MOST_ELEMENTS = 2_000_000


class Trace:
    def __init__(self) -> None:
        self.steps: list[Step] = []
        self._stride = 1

    def wants(self, iteration: int) -> bool:
        """Whether it is the first to come in its stride."""
        return not self.steps or (iteration - 1) // self._stride > (self.steps[-1].iteration - 1) // self._stride

    def add(self, step: Step) -> None:
        self.steps.append(step)
        if len(self.steps) > min(_MOST_STEPS, 1 + _MOST_ELEMENTS // max(len(step.order), 1)):
            del self.steps[1::2]
            self._stride *= 2
