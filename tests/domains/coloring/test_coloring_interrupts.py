"""Ctrl-C in the long passes over a graph. bench/engine/interrupts.py times the answers."""

import signal
from contextlib import contextmanager

import numpy as np
import pytest

import swo

pytestmark = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer's signal")

SIZE = 100_000


@pytest.fixture(scope="module")
def edges():
    rng = np.random.default_rng(0)
    ones = rng.integers(0, SIZE, 10 * SIZE)
    return np.column_stack((ones, (ones + rng.integers(1, SIZE, len(ones))) % SIZE))


@contextmanager
def ctrl_c_within(function, after=0):
    """Lets so many polls pass while that function runs compiled code, and interrupts the next."""
    polls = []

    def handle(number, frame):
        if frame.f_code.co_name == function:
            polls.append(number)
            if len(polls) == after + 1:
                raise KeyboardInterrupt

    previous = signal.signal(signal.SIGALRM, handle)
    signal.setitimer(signal.ITIMER_REAL, 1e-4, 1e-4)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)


def test_building_the_graph_can_be_broken_off_and_begun_again(edges):
    problem = swo.ColoringProblem(edges)
    with ctrl_c_within("_graph", after=4), pytest.raises(KeyboardInterrupt):
        swo.solve(problem, iterations=1)
    assert problem.edge_count == len(np.unique(np.sort(edges) @ [SIZE, 1]))


class AtOnce:
    """As `cancel`, it is asked at each poll. It brings Ctrl-C at the first that `is_due()`."""

    def __init__(self, is_due):
        self.is_due = is_due

    def is_set(self):
        if self.is_due():
            raise KeyboardInterrupt
        return False


@pytest.mark.parametrize("balanced", [False, True])
@pytest.mark.parametrize("method", ["auto", "paper"])
def test_the_first_construction_is_not_finished_for_ctrl_c(edges, method, balanced):
    with pytest.raises(KeyboardInterrupt):
        swo.solve(swo.ColoringProblem(edges, balanced=balanced), method=method, cancel=AtOnce(lambda: True))


def test_iterated_greedy_does_not_swallow_ctrl_c(edges):
    with ctrl_c_within("_run_searches", after=8):
        result = swo.solve(swo.ColoringProblem(edges), method="ig", iterations=500)
    assert (result.stop, result.status) == ("interrupted", "feasible")


def test_a_large_first_order_falls_by_degree(edges):
    hubs = edges[: 2 * SIZE] // [100, 1] + [SIZE, 0]
    problem = swo.ColoringProblem(hubs, vertices=range(SIZE + SIZE // 100))
    (step,) = swo.solve(problem, method="paper", iterations=1, trace=True).trace
    degrees = np.bincount(np.unique(hubs, axis=0).ravel())[list(step.order)]
    assert sorted(step.order) == list(problem.vertices)
    assert (degrees[1:] <= 1.02 * np.minimum.accumulate(degrees)[:-1]).all()
