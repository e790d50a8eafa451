"""Domains in plain Python, and through them the prioritizers and restarts."""

import gc
import runpy
import signal

import numpy as np
import pytest
import twins
from hypothesis import given
from hypothesis import strategies as st
from samples import ROOT

import swo
from swo.prioritizers import Sort, Sticky


class Scripted(swo.Domain):
    """Its solution is the order; its blame never changes; its scores come from a list."""

    def __init__(self, blame=(0, 0, 0), scores=(0,)):
        self.size, self.blame, self.scores = len(blame), blame, scores
        self.built, self.started = 0, []

    def initial_order(self, rng):
        self.started.append(self.built)
        return range(self.size)

    def construct(self, order, rng):
        self.built += 1
        return self.scores[min(self.built, len(self.scores)) - 1], order

    def score(self, solution):
        return solution[0]

    def analyze(self, solution):
        return self.blame


def second_order(blame, prioritizer):
    return list(swo.solve(Scripted(blame), iterations=2, prioritizer=prioritizer, trace=True).trace[1].order)


def test_figure_2_step_by_step():
    domain = runpy.run_path(ROOT / "examples/figure2.py")["OneLine"]()
    result = swo.solve(domain, iterations=3, prioritizer=Sort(noise=0), trace=True)
    steps = [("".join("ABC"[task] for task in step.order), step.blame, step.objective) for step in result.trace]
    assert steps == [("CAB", (20, 30, 0), 2), ("BAC", (20, 0, 10), 2), ("ACB", (0, 30, 0), 1)]
    assert (result.objective, result.solution, result.status) == (1, [0, 30, 0], "feasible")


BLAME = st.lists(st.sampled_from([0, 0, 1, 2, 7, 40]), max_size=40)


@given(BLAME, st.sampled_from([0, 0.03, 0.3, 5]), st.booleans())
def test_sticky_sort_matches_its_twin(blame, step, front_boost):
    expected = twins.sticky_sort(range(len(blame)), blame, step, front_boost)
    assert second_order(blame, Sticky(step=step, noise=0, front_boost=front_boost)) == expected


@given(BLAME)
def test_plain_sort_is_a_stable_sort(blame):
    assert second_order(blame, Sort(noise=0)) == sorted(range(len(blame)), key=lambda element: -blame[element])


@pytest.mark.parametrize("rule", [Sticky, Sort])
def test_noise_changes_the_order_but_loses_no_element(rule):
    blame = [element % 3 for element in range(50)]
    noisy = second_order(blame, rule(noise=1))
    assert noisy != second_order(blame, rule(noise=0))
    assert sorted(noisy) == list(range(50))


def test_heat_lengthens_the_first_steps():
    blame = [0] * 99 + [1]
    assert second_order(blame, Sticky(step=0.125, noise=0, heat=3)).index(99) == 49


@pytest.mark.parametrize(
    ("restarts", "expected"), [(0, [0]), (None, [0, 57, 102]), (60, [0, 60, 120]), ("auto", [0, 57, 102])]
)
def test_restarts_ask_for_a_fresh_order(restarts, expected):
    domain = Scripted(scores=(3, 2, 1))
    swo.solve(domain, iterations=130, restarts=restarts)
    assert domain.started == expected


@pytest.mark.parametrize(("scores", "length"), [((1,), 300), ((1, 2) * 200, 57)])
def test_a_pass_that_repeats_its_score_lasts_longer_on_many_elements(scores, length):
    domain = Scripted(blame=[0] * 200, scores=scores)
    swo.solve(domain, iterations=400)
    assert domain.started[:2] == [0, length]


@given(st.lists(st.floats(allow_nan=False), min_size=1, max_size=8))
def test_any_floats_are_compared_exactly(scores):
    assert swo.solve(Scripted(scores=scores), iterations=len(scores)).objective == min(scores)


def test_a_lower_bound_that_is_met_proves_optimality():
    domain = Scripted(scores=(3.5, -1.5, -9))
    domain.lower_bound = -1.5
    result = swo.solve(domain)
    assert (result.status, result.stop, result.iterations, result.lower_bound) == (
        "optimal",
        "optimal",
        2,
        -1.5,
    )


def test_a_feasible_solution_beats_a_cheaper_infeasible_one():
    class Picky(Scripted):
        def is_feasible(self, solution):
            return solution[0] > 5

    assert swo.solve(Picky(scores=(1, 9, 2)), iterations=3).objective == 9
    result = swo.solve(Picky(scores=(2, 1)), iterations=3)
    assert (result.status, result.objective, result.violations) == (
        "unknown",
        1,
        ("Picky.is_feasible is false",),
    )


def test_only_auto_calls_improve():
    class Improving(Scripted):
        def improve(self, solution, rng):
            return solution[0] - 1, solution[1]

    assert swo.solve(Improving(), iterations=1).objective == -1
    assert swo.solve(Improving(), iterations=1, method="paper").objective == 0


def test_the_best_survives_a_domain_that_refills_one_list():
    class Thrifty(Scripted):
        buffer = [0]  # noqa: RUF012

        def construct(self, order, rng):
            self.buffer[0] = super().construct(order, rng)[0]
            return self.buffer

    assert swo.solve(Thrifty(scores=(5, 1, 8)), iterations=3).solution == [1]


def test_the_generator_follows_the_seed():
    class Random(Scripted):
        def construct(self, order, rng):
            return (rng.random(),)

    one, again, other = (swo.solve(Random(), iterations=5, seed=seed).objective for seed in (1, 1, 2))
    assert one == again != other


@pytest.mark.parametrize(
    ("member", "value", "message"),
    [
        ("blame", [1, 2], "a list of 3 numbers"),
        ("blame", {0: 1, 1: 1, 2: 1}, "a list of 3 numbers"),
        ("blame", [0, -1, 0], "element 1"),
        ("blame", np.array([0, 0, np.nan]), "element 2"),
        ("blame", [None, 0, 0], "element 0"),
        ("scores", [float("nan")], "Scripted.score"),
        ("scores", [None], "Scripted.score"),
        ("initial_order", lambda rng: [0, 0, 1], "each of 0 .. 2 once"),
        ("size", "3", "Scripted.size"),
    ],
)
def test_a_domain_that_breaks_its_contract_is_told_how(member, value, message):
    domain = Scripted()
    setattr(domain, member, value)
    with pytest.raises(swo.InputError, match=message):
        swo.solve(domain, iterations=2)


@pytest.mark.parametrize("method", ["initial_order", "construct", "improve", "score", "analyze"])
def test_an_exception_in_a_domain_reaches_the_caller(method):
    domain = Scripted()
    setattr(domain, method, lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        swo.solve(domain, iterations=2)


def test_ctrl_c_inside_a_domain_keeps_the_best():
    class Interrupted(Scripted):
        def construct(self, order, rng):
            if self.built == 2:
                raise KeyboardInterrupt
            return super().construct(order, rng)

    result = swo.solve(Interrupted(scores=(4, 3)), iterations=9)
    assert (result.stop, result.objective) == ("interrupted", 3)


@pytest.mark.parametrize("error", [KeyboardInterrupt, ZeroDivisionError])
@pytest.mark.parametrize("call", [1, 2])
@pytest.mark.parametrize("method", ["initial_order", "restart", "reorder", "analyze"])
def test_nothing_is_built_once_a_step_is_broken_off(method, call, error):
    class Reversing(swo.prioritizers.Prioritizer):
        def reorder(self, order, blame, score, rng):
            return order[::-1]

    domain, rule, built = Scripted(scores=range(9, 0, -1)), Reversing(), []
    owner = domain if hasattr(domain, method) else rule
    whole = getattr(owner, method)

    def broken(*arguments):
        built.append(domain.built)
        if len(built) == call:
            raise error
        return whole(*arguments)

    setattr(owner, method, broken)
    try:
        result = swo.solve(domain, prioritizer=rule, restarts=2, iterations=9)
    except error as raised:
        result = getattr(raised, "best_result", None)
    assert len(built) == call
    assert domain.built == built[-1]
    assert (result and (result.objective, sorted(result.solution[1]))) == (
        (10 - domain.built, [0, 1, 2]) if domain.built else None
    )


def test_ctrl_c_during_the_final_check_neither_loses_it_nor_starts_it_again():
    class Pressed(Scripted):
        scored = 0

        def score(self, solution):
            self.scored += 1
            for _ in range(3 * (self.scored > self.built)):
                signal.raise_signal(signal.SIGINT)
            return solution[0]

    domain = Pressed(scores=(4, 3))
    result = swo.solve(domain, iterations=2)
    assert (result.stop, result.objective, domain.scored) == ("interrupted", 3, 3)
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_the_garbage_collector_is_left_alone():
    seen, domain = [], Scripted()
    domain.score = lambda _: seen.append(gc.isenabled()) or 0
    swo.solve(domain, iterations=2, callback=lambda _: seen.append(gc.isenabled()))
    assert set(seen) == {True}
