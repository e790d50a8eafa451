"""Searches side by side in threads, and batches of problems."""

import _thread
import threading
from itertools import pairwise

import pytest
from samples import EACH_DOMAIN, Failing, random_graph, random_plant

import swo
from swo.running.local import Run
from swo.running.options import Options
from swo.running.trading import Market


@EACH_DOMAIN
@pytest.mark.parametrize("method", ["auto", "paper"])
def test_a_seed_repeats_with_three_workers(problem, method):
    one, two = (swo.solve(problem(), method=method, workers=3, iterations=200, seed=5) for _ in range(2))
    assert (one.solution, one.blame, one.iterations, one.stop) == (two.solution, two.blame, 200, "iterations")
    assert one.workers == 3
    assert swo.check(problem(), one).objective == one.objective == one.history[-1].objective


@EACH_DOMAIN
def test_a_target_stops_all_workers_and_repeats(problem):
    target = swo.solve(problem(), iterations=30).objective
    one, two = (swo.solve(problem(), workers=2, target=target) for _ in range(2))
    assert (one.stop, one.solution, one.iterations) == ("target", two.solution, two.iterations)
    assert one.objective <= target


@pytest.mark.parametrize("limits", [{"time_limit": 60}, {"iterations": 10**9}])
def test_a_proof_stops_all_workers(limits):
    result = swo.solve(random_graph(60, 0.05), workers=4, **limits)
    assert (result.status, result.stop) == ("optimal", "optimal")
    assert result.seconds < 30


@pytest.mark.parametrize(
    ("problem", "method"),
    [
        (random_graph(150, 0.5), "auto"),
        (random_graph(150, 0.5), "paper"),
        (random_graph(90, 0.5, balanced=True), "auto"),
        (random_plant(200, 5, 1), "auto"),
    ],
)
def test_a_search_takes_up_a_better_solution_at_a_checkpoint(problem, method):
    (leader,), (trailer,) = searches = [Run(problem, Options(method=method, iterations=n))._searches for n in (200, 1)]
    market = Market(2, must_repeat=False)
    for (search,) in searches:
        search.run()
    assert trailer.best != leader.best
    for number, (search,) in enumerate(searches):
        market.trade(number, search)
    assert trailer.best == leader.best


@pytest.mark.parametrize(("limits", "stop"), [({"stall": 20}, "stall"), ({"time_limit": 0}, "time_limit")])
def test_other_limits(base, limits, stop):
    result = swo.solve(base, workers=2, **limits)
    assert (result.stop, result.status) == (stop, "feasible")


def test_iterations_are_shared_out_and_the_start_is_kept():
    plant = random_plant(60, 3, 1)
    start = swo.solve(plant, iterations=30)
    result = swo.solve(plant, workers=5, iterations=3, initial=start, method="paper")
    assert result.iterations == 3
    assert result.objective <= start.objective


@EACH_DOMAIN
def test_callbacks_come_on_the_calling_thread_and_only_get_better(problem):
    seen = []
    result = swo.solve(
        problem(), workers=3, iterations=40, callback=lambda best: seen.append((best, threading.current_thread()))
    )
    assert {thread for _, thread in seen} == {threading.current_thread()}
    assert all(one.objective > two.objective for (one, _), (two, _) in pairwise(seen))
    assert seen[-1][0].objective == result.objective


def test_a_callback_stops_the_run_at_its_solution():
    seen = []
    result = swo.solve(random_graph(200, 0.5), workers=3, time_limit=60, callback=lambda best: not seen.append(best))
    assert (result.stop, [best.solution for best in seen]) == ("callback", [result.solution])


@pytest.mark.parametrize("stop", ["cancelled", "interrupted"])
@pytest.mark.parametrize("limits", [{"time_limit": 60}, {"iterations": 10**9}])
def test_cancel_and_ctrl_c_leave_no_thread_behind(base, stop, limits):
    cancel = threading.Event()
    threading.Timer(0.2, cancel.set if stop == "cancelled" else _thread.interrupt_main).start()
    result = swo.solve(base, workers=3, cancel=cancel, **limits)
    assert (result.stop, result.objective) == (stop, 5)
    assert not [
        thread for thread in threading.enumerate() if thread.name.startswith("swo-") and thread.name[4].isdigit()
    ]


def test_an_exception_in_a_worker_or_a_callback_reaches_the_caller(base):
    with pytest.raises(ZeroDivisionError) as raised:
        swo.solve(Failing(after=5), workers=2, iterations=10**9)
    assert raised.value.best_result.status == "feasible"
    with pytest.raises(ZeroDivisionError) as raised:
        swo.solve(base, workers=2, iterations=10**9, callback=lambda best: 1 / 0)
    assert raised.value.best_result.status == "feasible"


def test_a_batch_gives_what_solve_does_in_order():
    problems = [random_graph(40, 0.5), random_plant(20, 2, 0), random_graph(30, 0.3)]
    results = swo.solve_many(problems, workers=2, iterations=5, seed=3)
    assert [each.solution for each in results] == [swo.solve(each, iterations=5, seed=3).solution for each in problems]
    assert swo.solve_many([]) == []


def test_a_domain_that_stands_twice_in_a_batch_is_not_shared():
    assert [each.iterations for each in swo.solve_many([Failing(after=5)] * 2, workers=2, iterations=5)] == [5, 5]


def test_a_cancelled_batch_has_a_result_for_each(base):
    cancel = threading.Event()
    threading.Timer(0.1, cancel.set).start()
    assert [each.stop for each in swo.solve_many([base] * 4, time_limit=60, cancel=cancel)] == ["cancelled"] * 4


def test_a_failure_in_a_batch_loses_no_other_result(base):
    with pytest.raises(ZeroDivisionError) as raised:
        swo.solve_many([Failing(after=0), base], iterations=20)
    assert [each and each.objective for each in raised.value.results] == [None, 5]
    with pytest.raises(swo.InputError, match="no option 'callback'"):
        swo.solve_many([base], callback=print)
