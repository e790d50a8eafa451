"""Seeds, limits, and every way to stop."""

import dataclasses
import errno
import io
import pickle
import random
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import numpy as np
import pytest
from samples import in_new_process, plan, random_graph, random_plant

import swo
from swo.domains.scheduling.search.lines.auto.highs import Highs

PROBLEMS = pytest.mark.parametrize(
    "problem", [random_graph(150, 0.5), random_plant(60, 4, seed=2)], ids=["graph", "plant"]
)


def test_a_seed_repeats_in_this_process_and_another(base):
    settings = {"seed": 7, "iterations": 50, "prioritizer": swo.prioritizers.Sticky(heat=3)}
    states = random.getstate(), np.random.get_state()[1].tolist()
    first, second = swo.solve(base, **settings), swo.solve(base, **settings)
    elsewhere = in_new_process(
        f"import pickle; base, settings = pickle.loads({pickle.dumps((base, settings))})\n"
        "result = swo.solve(base, **settings); print((result.solution, result.iterations))"
    )
    assert repr((first.solution, first.iterations)) == repr((second.solution, 50)) == elsewhere
    assert states == (random.getstate(), np.random.get_state()[1].tolist())


@PROBLEMS
def test_searches_side_by_side_leave_each_other_alone(problem):
    def run(seed):
        return swo.solve(problem, seed=seed, iterations=20).solution

    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(run, range(4)))
    assert together == [run(seed) for seed in range(4)]
    assert together[0] != together[1]


def test_the_default_budget_is_counted_and_so_repeats(unproven):
    first, second = swo.solve(unproven), swo.solve(unproven)
    assert (first.stop, first.objective, first.iterations) == ("budget", second.objective, second.iterations)


@PROBLEMS
def test_ctrl_c_returns_the_best_so_far(problem):
    timer = threading.Timer(0.05, signal.raise_signal, [signal.SIGINT])

    def start_timer(_):
        if timer.ident is None:
            timer.start()

    result = swo.solve(problem, time_limit=60, callback=start_timer)
    assert (result.stop, result.status) == ("interrupted", "feasible")
    assert result.seconds < 20


def test_ctrl_c_inside_a_callback_is_a_stop_too(base):
    result = swo.solve(base, time_limit=60, callback=lambda _: signal.raise_signal(signal.SIGINT))
    assert result.stop == "interrupted"
    assert swo.check(base, result.solution).valid


@pytest.mark.parametrize("seconds", [0, 1])
def test_a_large_plant_keeps_its_time_limit_and_places_every_job(seconds):
    tasks = [swo.Task(f"J{job}", duration=1 + job % 9, due=job // 2) for job in range(5000)]
    result = swo.solve(swo.SchedulingProblem([f"L{line}" for line in range(10)], tasks), time_limit=seconds)
    assert sorted(run.name for run in result.solution.tasks) == sorted(task.name for task in tasks)
    assert result.stop == "time_limit"
    assert 0.5 * seconds <= result.seconds < 20


@pytest.mark.parametrize("early", [False, True])
def test_cancel_from_another_thread_or_before_the_start(unproven, early):
    cancel = threading.Event()
    cancel.set() if early else threading.Timer(0.05, cancel.set).start()
    result = swo.solve(unproven, time_limit=60, cancel=cancel)
    assert (result.stop, result.status) == ("cancelled", "feasible")
    assert result.iterations == 1 if early else result.seconds < 20


def test_stall_counts_from_the_last_strict_improvement(unproven):
    result = swo.solve(unproven, time_limit=60, stall=20)
    assert (result.stop, result.status) == ("stall", "feasible")
    assert result.iterations == result.history[-1].iteration + 20


@PROBLEMS
def test_target_stops_at_the_first_solution_that_meets_it(problem):
    goal = swo.solve(problem, iterations=20).history[-1]
    result = swo.solve(problem, iterations=20, target=goal.objective + 0.5)
    assert (result.stop, result.objective, result.iterations) == ("target", goal.objective, goal.iteration)


def test_a_start_of_cost_five_stays_five(base):
    result = swo.solve(base, initial=plan(("B", "L", 0, 2), ("C", "L", 2, 5), ("A", "L", 5, 9)), iterations=1)
    assert (result.objective, result.history[0].iteration) == (5, 0)


@PROBLEMS
def test_the_result_is_never_worse_than_its_start(problem):
    good = swo.solve(problem, iterations=100)
    assert swo.solve(problem, iterations=1, seed=9).objective > good.objective
    assert swo.solve(problem, iterations=1, seed=9, initial=good.solution).objective <= good.objective


@pytest.mark.parametrize(
    ("problem", "partial", "foreign"),
    [
        (random_graph(30, 0.5), {0: 900, 1: 900, 2: 0}, {"x": 0}),
        (
            random_plant(8, 2, seed=0, forbidden=0),
            plan(*((f"T{n}", "L9", 0, 1) for n in range(8))),
            plan(("X", "L0", 0, 1)),
        ),
    ],
)
def test_an_invalid_start_is_a_hint_and_a_foreign_one_an_error(problem, partial, foreign):
    with pytest.warns(swo.InputWarning, match="only as a hint"):
        assert not swo.solve(problem, initial=partial, iterations=3).violations
    with pytest.raises(swo.InputError, match="not one of this problem"):
        swo.solve(problem, initial=foreign)


@PROBLEMS
def test_a_callback_may_keep_what_it_is_given(problem):
    kept = []
    result = swo.solve(problem, iterations=100, callback=kept.append)
    costs = [best.objective for best in kept]
    assert len(costs) > 1
    assert costs == sorted(set(costs), reverse=True) == [entry.objective for entry in result.history]
    assert costs == [swo.check(problem, best.solution).objective for best in kept]
    assert kept[-1].solution == result.solution


def test_a_callback_stops_the_run_or_raises_through_it(base):
    assert swo.solve(base, time_limit=60, callback=lambda _: True).stop == "callback"
    with pytest.raises(ZeroDivisionError):
        swo.solve(base, time_limit=60, callback=lambda _: 1 / 0)


@PROBLEMS
def test_a_result_is_frozen_and_pickles_as_does_its_problem(problem):
    result = swo.solve(problem, method="paper", iterations=5, trace=True)
    assert pickle.loads(pickle.dumps(result)) == result
    assert swo.check(pickle.loads(pickle.dumps(problem)), result).objective == result.objective
    assert result.blame == pytest.approx(np.sum([step.blame for step in result.trace], axis=0))
    assert str(result).startswith(f"feasible: objective {result.objective}, lower bound")
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.objective = 0


def test_a_long_trace_is_thinned_evenly(base):
    trace = swo.solve(base, method="paper", iterations=25_000, trace=True).trace
    assert [step.iteration for step in trace] == list(range(1, 25_000, 4))


@pytest.mark.parametrize(
    ("option", "value"),
    [
        ("time_limit", -1),
        ("time_limit", float("nan")),
        ("iterations", 0),
        ("iterations", 2.5),
        ("stall", True),
        ("target", "low"),
        ("seed", -1),
        ("workers", 0),
        ("executor", object()),
        ("restarts", "often"),
        ("prioritizer", swo.prioritizers.Sort),
        ("callback", 3),
        ("cancel", True),
        ("method", "papre"),
        ("method", swo.PaperColoring()),
    ],
)
def test_a_bad_option_is_named(base, option, value):
    with pytest.raises(swo.InputError, match=option):
        swo.solve(base, **{option: value})


class Terminal(io.StringIO):
    has_gone = False

    def isatty(self):
        return True

    def write(self, text):
        if self.has_gone:
            raise OSError(errno.EIO, "Input/output error")
        return super().write(text)


@pytest.mark.parametrize("goes", [False, True])
def test_the_progress_bar_leaves_the_streams_alone_and_outlasts_its_terminal(unproven, monkeypatch, goes):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys, "stderr", Terminal())
    streams, seen = (sys.stdout, sys.stderr), set()

    def look(_):
        seen.add((sys.stdout, sys.stderr))
        sys.stderr.has_gone = goes

    assert swo.solve(unproven, time_limit=0.3, progress=True, callback=look).stop == "time_limit"
    assert seen == {streams} == {(sys.stdout, sys.stderr)}
    assert "starting" in sys.stderr.getvalue()


def test_the_progress_bar_in_a_notebook_is_one_display_that_ends_empty(base, monkeypatch, capsys):
    shown = []
    handle = SimpleNamespace(update=lambda content, raw: shown.append(content["text/plain"]))
    monkeypatch.setitem(sys.modules, "IPython", SimpleNamespace(get_ipython=lambda: SimpleNamespace(kernel=None)))
    monkeypatch.setitem(sys.modules, "IPython.display", SimpleNamespace(display=lambda *_, **__: handle))
    swo.solve(base, iterations=5, progress=True)
    assert (shown[0], shown[-1], *capsys.readouterr()) == ("0% starting", "", "", "")


@pytest.fixture
def processes(monkeypatch):
    started, start = [], subprocess.Popen
    monkeypatch.setattr(
        subprocess, "Popen", lambda *given, **more: started.append(start(*given, **more)) or started[-1]
    )
    return started


@pytest.mark.parametrize("workers", [1, 2])
def test_highs_ends_with_the_call(monkeypatch, processes, workers):
    cancel, run, before = threading.Event(), Highs.run, set(threading.enumerate())
    monkeypatch.setattr(Highs, "run", lambda *arguments: cancel.set() or run(*arguments))
    result = swo.solve(random_plant(60, 10, 0), method="recombine", iterations=100, workers=workers, cancel=cancel)
    assert result.stop == "cancelled"
    assert set(threading.enumerate()) <= before
    assert processes
    assert None not in [process.returncode for process in processes]


def test_highs_gives_the_same_where_no_process_can_be_had(monkeypatch, processes):
    plant = random_plant(20, 4, 0, forbidden=0)
    apart = swo.solve(plant, method="recombine", iterations=20)
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    assert swo.solve(plant, method="recombine", iterations=20).solution == apart.solution
    assert [process.returncode for process in processes] == [-signal.SIGKILL]
