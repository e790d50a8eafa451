"""The relatives of SWO as prioritizers, and the tools for a domain of one's own."""

import random
import runpy

import pytest
from samples import ROOT, random_graph, random_plant

import swo
from swo.prioritizers import Genetic, Grasp, LocalSearch
from swo.testing import check_domain

FAMILY = pytest.mark.parametrize("prioritizer", [Grasp(), LocalSearch(), Genetic(population=4)], ids=repr)


class Inversions(swo.Domain):
    """The best order is 0, 1, 2, ..., and the first is the reverse."""

    size = 8

    def initial_order(self, rng):
        return range(self.size - 1, -1, -1)

    def construct(self, order, rng):
        return list(order)

    def score(self, order):
        return sum(self.analyze(order))

    def analyze(self, order):
        return [sum(other > element for other in order[: order.index(element)]) for element in range(self.size)]


@FAMILY
@pytest.mark.parametrize("problem", [random_graph(30, 0.5), random_plant(12, 2, 0, forbidden=0), Inversions()])
@pytest.mark.parametrize("method", ["auto", "paper"])
def test_each_serves_every_domain(prioritizer, problem, method):
    result = swo.solve(problem, method=method, prioritizer=prioritizer, iterations=12, trace=True)
    assert not result.violations
    assert all(sorted(step.order) == list(range(len(result.blame))) for step in result.trace)


def test_grasp_stays_near_the_first_order_however_it_is_blamed():
    trace = swo.solve(Inversions(), prioritizer=Grasp(noise=0.25), iterations=200, trace=True).trace
    assert {abs(7 - element - place) for step in trace for place, element in enumerate(step.order)} == {0, 1}


def test_local_search_goes_on_from_the_last_order_that_was_no_worse():
    accepted, *steps = swo.solve(Inversions(), prioritizer=LocalSearch(), iterations=300, trace=True).trace
    for step in steps:
        without = [
            [each for each in order if each != moved] for moved in range(8) for order in (accepted.order, step.order)
        ]
        assert any(map(list.__eq__, without[::2], without[1::2]))
        accepted = step if step.objective <= accepted.objective else accepted
    assert accepted.objective == 0


def test_a_population_finds_the_best_order_without_blame():
    class Unblamed(Inversions):
        def score(self, order):
            return sum(super().analyze(order))

        def analyze(self, order):
            return [0] * self.size

    assert swo.solve(Unblamed(), prioritizer=Genetic(), iterations=3000, target=0).objective == 0


@pytest.mark.parametrize(
    ("members", "message"),
    [
        ({"analyze": lambda self, order: [0] * 7, "score": lambda self, order: order[0]}, "a list of 8 numbers"),
        ({"analyze": lambda self, order: [-1] * 8}, "the blame of element 0 .* is -1"),
        ({"analyze": lambda self, order: [float("nan")] * 8, "score": lambda self, order: 1}, "is nan"),
        ({"construct": lambda self, order, rng: order.reverse() or list(order)}, "changes the order"),
        ({"construct": lambda self, order, rng: random.sample(order, 8)}, "draw all randomness from rng"),
        ({"construct": lambda self, order, rng: sorted(order)}, "the order has no effect"),
    ],
)
def test_check_domain_names_each_usual_mistake(members, message):
    with pytest.raises(swo.InputError, match=message):
        check_domain(type("Mine", (Inversions,), members)())


@pytest.mark.parametrize("example", ["bin_packing", "satellite"])
def test_the_examples_are_sound_and_beat_their_own_greedy_pass(example):
    domain = runpy.run_path(str(ROOT / f"examples/{example}.py"))["synthetic"]()
    check_domain(domain)
    assert swo.solve(domain, iterations=300).objective < swo.solve(domain, iterations=1).objective


def test_an_exception_reaches_the_caller_with_the_best_so_far():
    class Failing(Inversions):
        calls = 0

        def construct(self, order, rng):
            self.calls += 1
            return list(order) if self.calls < 4 else 1 / 0

    with pytest.raises(ZeroDivisionError) as caught:
        swo.solve(Failing(), iterations=10)
    assert caught.traceback[-1].name == "construct"
    assert caught.value.best_result.objective == swo.solve(Inversions(), iterations=3).objective
