"""Runs on the standard executors, and on a real Dask cluster of processes on loopback."""

import gc
import multiprocessing
import os
import socket
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from distributed import Client, LocalCluster
from samples import EACH_DOMAIN, ROOT, Failing, random_graph, random_plant

import swo
from swo.running.cluster import pools, rounds


def new_processes():
    return ProcessPoolExecutor(2, multiprocessing.get_context("spawn"))


def new_cluster():
    return LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        silence_logs=100,
    )


@pytest.fixture(scope="module")
def client():
    with new_cluster() as cluster, Client(cluster, set_as_default=False) as connected:
        yield connected


@pytest.fixture(scope="module")
def processes():
    with new_processes() as pool:
        yield pool


@pytest.fixture(params=["processes", "client"])
def executor(request):
    return request.getfixturevalue(request.param)


class Counting(ThreadPoolExecutor):
    def submit(self, function, *arguments):
        self.sizes.append(sum(len(each) for each in arguments if isinstance(each, bytes)))
        return super().submit(function, *arguments)


@EACH_DOMAIN
def test_a_seed_gives_one_result_on_every_executor(problem, processes, client):
    with ThreadPoolExecutor(1) as thread:
        one, *others = (
            swo.solve(problem(), workers=2, iterations=25, executor=each) for each in (thread, processes, client)
        )
    assert (one.iterations, one.stop, one.workers) == (25, "iterations", 2)
    assert all((other.solution, other.blame) == (one.solution, one.blame) for other in others)
    assert swo.check(problem(), one).objective == one.objective == one.history[-1].objective


@pytest.mark.parametrize("objective", ["makespan", "flow_time"])
def test_a_shop_runs_on_dask(objective, client):
    steps = [
        [swo.Task(str(step), {"ABCD"[(job + step * job) % 4]: 1 + job * step % 7}) for step in range(5)]
        for job in range(9)
    ]
    shop = swo.SchedulingProblem([*"ABCD"], jobs=map(swo.Job, "rstuvwxyz", steps), objective=objective)
    result = swo.solve(shop, iterations=8, executor=client)
    assert swo.check(shop, result).objective == result.objective
    assert result.objective <= swo.solve(shop, method="paper", iterations=1).objective


def test_a_timed_run_uses_all_workers_and_reports_its_bests(executor):
    seen = []
    result = swo.solve(
        random_plant(120, 3, 2), executor=executor, target=-1, stall=60, time_limit=60, callback=seen.append
    )
    assert (result.workers, result.stop) == (2, "stall")
    assert [best.objective for best in seen] == sorted({best.objective for best in seen}, reverse=True)
    assert seen[-1].objective == result.objective < seen[0].objective


def test_a_time_limit_a_proof_and_cancel_end_a_run(executor, unproven):
    assert swo.solve(unproven, executor=executor, time_limit=0.5).stop == "time_limit"
    assert swo.solve(random_graph(60, 0.05), executor=executor, time_limit=60).stop == "optimal"
    cancel = threading.Event()
    threading.Timer(0.2, cancel.set).start()
    assert swo.solve(unproven, executor=executor, time_limit=60, cancel=cancel).stop == "cancelled"


def test_the_problem_is_sent_once_and_rounds_trade_their_best():
    with Counting(1) as pool:
        pool.sizes = []
        result = swo.solve(random_plant(300, 20, 1), workers=2, iterations=401, executor=pool)
    sent_with_problem = [size for size in pool.sizes if size > 2 * min(pool.sizes)]
    assert len(sent_with_problem) <= 2 < len(pool.sizes) - 2 * len(sent_with_problem) + 2
    assert result.iterations == 401


def test_a_users_exception_comes_home_with_its_traceback(executor):
    with pytest.raises(ZeroDivisionError) as raised:
        swo.solve(Failing(after=5), executor=executor, iterations=1000)
    assert "in construct" in raised.value.__notes__[0]
    assert raised.value.best_result.status == "feasible"


def test_what_cannot_be_pickled_is_refused(processes):
    domain = Failing(after=100)
    domain.lock = threading.Lock()
    with pytest.raises(swo.InputError, match="can be pickled"):
        swo.solve(domain, executor=processes, iterations=10)


def test_a_batch(executor, base):
    problems = [base, random_graph(30, 0.3), base]
    results = swo.solve_many(problems, executor=executor, iterations=5)
    assert [each.solution for each in results] == [swo.solve(each, iterations=5).solution for each in problems]


def test_a_broken_pool_returns_the_best_so_far(base, unproven):
    with new_processes() as pool:
        pool.submit(os._exit, 1).exception()
        with pytest.warns(swo.ExecutorWarning, match="was lost"):
            result = swo.solve(unproven, executor=pool, time_limit=60)
        with pytest.warns(swo.ExecutorWarning, match="solved here"):
            assert swo.solve_many([base], executor=pool, iterations=5)[0].objective == 5
    assert (result.status, result.stop) == ("feasible", "cancelled")


def test_the_command_uses_a_scheduler(client, command):
    status, out, _ = command(
        "solve", ROOT / "examples/plant.json", "--scheduler", client.scheduler.address, "--iterations", 9
    )
    assert status == 0
    assert "on 2 workers" in out


@pytest.mark.parametrize("scheme", ["tcp", "tls", "typo"])
def test_an_unreachable_scheduler_is_a_clear_error(command, monkeypatch, scheme):
    monkeypatch.setattr(pools, "_CONNECT_SECONDS", 0.5)
    with socket.socket() as unused:  # It is ours, and does not listen.
        unused.bind(("127.0.0.1", 0))
        address = f"{scheme}://127.0.0.1:{unused.getsockname()[1]}"
        status, _, errors = command("solve", ROOT / "examples/plant.json", "--scheduler", address)
    gc.collect()
    assert status == 2
    assert errors.startswith(f"swo: error: cannot reach a Dask scheduler at '{address}'")


def test_a_killed_worker_costs_its_round_and_a_lost_cluster_its_future(monkeypatch):
    plant, seen = random_plant(300, 5, 3, forbidden=0), []
    with new_cluster() as cluster, Client(cluster, set_as_default=False) as client:
        victim = multiprocessing.active_children()
        victim = next(child for child in victim if child.pid in client.run(os.getpid).values())

        def kill_in_mid_run(best):
            seen.append(best)
            if len(seen) == 2:
                threading.Timer(0.1, victim.kill).start()

        result = swo.solve(plant, executor=client, iterations=1200, callback=kill_in_mid_run)
        assert not victim.is_alive()
        assert (result.stop, result.status) == ("iterations", "feasible")
        assert result.objective <= seen[1].objective

        monkeypatch.setattr(pools, "_SECONDS_WITHOUT_WORKERS", 2)
        closing = threading.Timer(0.5, cluster.close)
        closing.start()
        with pytest.warns(swo.ExecutorWarning, match="was lost"):
            after = swo.solve(plant, executor=client, iterations=10**9, initial=result)
        closing.join()
    assert after.objective <= result.objective


class Closing(ThreadPoolExecutor):
    """Its one thread is busy until it shuts down, with two calls queued."""

    def __init__(self):
        super().__init__(1)
        self.calls, self.closed = 0, threading.Event()
        super().submit(self.closed.wait, 60)

    def submit(self, function, *arguments):
        future = super().submit(function, *arguments)
        self.calls += 1
        if self.calls == 2:
            self.shutdown(wait=False, cancel_futures=True)
            self.closed.set()
        return future


def test_a_batch_and_a_run_end_when_their_executor_is_shut_down(base):
    with Closing() as pool, pytest.warns(swo.ExecutorWarning, match="solved here"):
        assert [each.objective for each in swo.solve_many([base] * 4, executor=pool, iterations=20)] == [5] * 4
    with Closing() as pool, pytest.warns(swo.ExecutorWarning, match="was lost"):
        assert swo.solve(base, executor=pool, workers=2, iterations=10**9).stop == "cancelled"


@pytest.mark.parametrize(("workers", "length"), [(1, 41), (2, 21)])
def test_a_trace_follows_the_first_worker_through_its_rounds(monkeypatch, workers, length):
    monkeypatch.setattr(rounds, "WORK_PER_SECOND", 10**5)  # Short rounds, so that there are several.
    with Counting(1) as pool:
        pool.sizes = []
        result = swo.solve(Failing(), executor=pool, workers=workers, iterations=41, trace=True)
    assert len(pool.sizes) > 3 * workers
    assert [step.iteration for step in result.trace] == list(range(1, length + 1))
