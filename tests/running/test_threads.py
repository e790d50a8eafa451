"""Searches side by side in threads, and batches of problems."""

import _thread
import sys
import threading
import time
from itertools import pairwise

import pytest
from samples import EACH_DOMAIN, Failing, in_new_process, random_graph, random_plant

import swo
from swo import machine
from swo.running import run, threads
from swo.running.options import Options
from swo.running.run import Run
from swo.running.sharing import Blackboard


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
    blackboard = Blackboard(2, must_repeat=False)
    for (search,) in searches:
        search.run()
    assert trailer.best != leader.best
    for number, (search,) in enumerate(searches):
        blackboard.exchange(number, search)
    assert trailer.best == leader.best


@pytest.mark.parametrize(("limits", "stop"), [({"stall": 20}, "stall"), ({"time_limit": 0}, "time_limit")])
def test_other_limits(unproven, limits, stop):
    result = swo.solve(unproven, workers=2, **limits)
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
def test_cancel_and_ctrl_c_leave_no_thread_behind(unproven, stop, limits):
    cancel = threading.Event()
    threading.Timer(0.2, cancel.set if stop == "cancelled" else _thread.interrupt_main).start()
    result = swo.solve(unproven, workers=3, cancel=cancel, **limits)
    assert (result.stop, result.status) == (stop, "feasible")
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


def test_a_cancelled_batch_has_a_result_for_each(unproven):
    cancel = threading.Event()
    threading.Timer(0.1, cancel.set).start()
    assert [each.stop for each in swo.solve_many([unproven] * 4, time_limit=60, cancel=cancel)] == ["cancelled"] * 4


def test_a_failure_in_a_batch_loses_no_other_result(base):
    with pytest.raises(ZeroDivisionError) as raised:
        swo.solve_many([Failing(after=0), base], iterations=20)
    assert [each and each.objective for each in raised.value.results] == [None, 5]
    with pytest.raises(swo.InputError, match="no option 'callback'"):
        swo.solve_many([base], callback=print)


class Lonely(Failing, swo.prioritizers.Prioritizer):
    """A domain and a prioritizer, which fails if two threads are inside it."""

    is_busy = False

    def enter(self):
        assert not self.is_busy
        self.is_busy = True
        time.sleep(0.001)
        self.is_busy = False

    def score(self, order):
        return self.enter() or super().score(order)

    def reorder(self, order, blame, score, rng):
        return self.enter() or rng.permutation(order).tolist()


def test_no_two_threads_are_in_one_domain_or_prioritizer():
    mine = Lonely()
    result = swo.solve(
        mine, prioritizer=mine, workers=3, iterations=90, callback=lambda best: mine.score(best.solution)
    )
    assert result.iterations == 90
    results = swo.solve_many([mine] * 3, prioritizer=Lonely(), workers=3, iterations=30)
    assert [each.iterations for each in results] == [30] * 3


def test_a_time_limit_runs_no_more_compiled_searches_than_cores(unproven, monkeypatch):
    monkeypatch.setattr(run, "cores_at_once", lambda: 2)
    cases = [(unproven, {"time_limit": 60}), (unproven, {"iterations": 60}), (Failing(), {"time_limit": 60})]
    assert [len(Run(problem, Options(workers=5, **limit))._searches) for problem, limit in cases] == [2, 5, 5]
    assert swo.solve(unproven, workers=5, time_limit=60, iterations=60).iterations == 60


def test_domains_that_wait_run_beyond_the_cores(monkeypatch):
    monkeypatch.setattr(threads, "cores_at_once", lambda: 1)
    meeting = threading.Barrier(5, timeout=30)

    class Waiting(Failing):
        def construct(self, order, rng):
            meeting.wait()
            return order

    assert swo.solve(Waiting(), workers=5, iterations=5, time_limit=60).iterations == 5


def test_workers_are_refused_by_the_memory_that_they_touch(monkeypatch):
    tasks = [swo.Task(f"T{number}", duration=1 + number % 9, due=0) for number in range(2000)]
    plant = swo.SchedulingProblem([f"L{line}" for line in range(50)], tasks)
    monkeypatch.setattr(machine, "memory_left", lambda: machine.Memory(20e6, float("inf")))
    assert swo.solve(plant, workers=6, iterations=6).iterations == 6
    with pytest.raises(swo.InputError, match=r"workers is 100, but each needs about .* MiB"):
        swo.solve(plant, workers=100, iterations=100)


def test_running_out_of_memory_for_a_worker_names_the_option():
    class Heavy(Failing):
        def __deepcopy__(self, memo):
            raise MemoryError

    with pytest.raises(swo.InputError, match="workers is 3, but the memory ran out"):
        swo.solve(Heavy(), workers=3)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells what a process uses")
def test_a_limit_on_addresses_refuses_workers():
    printed = in_new_process(
        "import resource; from swo.machine import memory_used\n"
        "plant = samples.random_plant(60, 3, 1); swo.solve(plant, iterations=1)\n"
        "resource.setrlimit(resource.RLIMIT_AS, (memory_used().addresses + 2**29,) * 2)\n"
        "try: swo.solve(plant, workers=4000)\n"
        "except swo.InputError as error: print(error)"
    )
    assert printed.startswith("workers is 4000, but each needs")


@pytest.mark.parametrize(
    ("listing", "files"),
    [
        ("0::/job/step", {"job/memory.max": "5000", "job/step/memory.max": "max", "job/cpu.max": "150000 100000"}),
        (
            "2:memory:/job\n1:cpu,cpuacct:/job",
            {
                "memory/memory.limit_in_bytes": "5000",
                "cpu,cpuacct/job/cpu.cfs_quota_us": "150000",
                "cpu,cpuacct/job/cpu.cfs_period_us": "100000",
            },
        ),
    ],
)
def test_the_limits_of_a_control_group_count(tmp_path, monkeypatch, listing, files):
    for name, content in (files | {"self/cgroup": listing}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(content)
    monkeypatch.setattr(machine, "_PROC", tmp_path)
    monkeypatch.setattr(machine, "_CGROUPS", tmp_path)
    assert (machine.memory_left().resident, machine._cpu_quota.__wrapped__()) == (5000, 1.5)


def test_ctrl_c_in_a_batch_leaves_a_place_for_each_problem(unproven):
    threading.Timer(0.2, _thread.interrupt_main).start()
    assert [each.stop for each in swo.solve_many([unproven] * 3, time_limit=60)] == ["interrupted"] * 3

    class Pressed(Failing):
        def initial_order(self, rng):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as raised:
        swo.solve_many([Pressed(), unproven], time_limit=60)
    assert [each and each.stop for each in raised.value.results] == [None, "interrupted"]
