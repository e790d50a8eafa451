"""The command line: its output and its exit statuses."""

import gc
import json
import os
import pty
import select
import signal
import subprocess
import sys
from functools import partial

import plant_twins
import pytest
from samples import ROOT, random_edges

import swo
from swo.running.interrupts import STOP_SIGNALS

PLANT = ROOT / "examples/plant.json"


@pytest.fixture
def graph(saved):
    edges = random_edges(125, 0.5, 0)
    return saved("g.col", f"p edge 125 {len(edges)}\n" + "".join(f"e {u + 1} {v + 1}\n" for u, v in edges))


def test_solve_then_check_then_go_on(command, graph, tmp_path):
    out = tmp_path / "out.json"
    status, printed, errors = command("solve", graph, "--iterations", 20, "--json", "--output", out)
    colors = json.loads(printed)["objective"]
    assert (status, printed, errors) == (0, out.read_text(), "")
    assert command("check", graph, out) == (0, f"valid: {colors} colours\n", "")
    assert command("check", graph, out, "--colors", colors - 1)[0] == 1
    assert json.loads(command("solve", graph, "--initial", out, "--iterations", 1, "--json")[1])["objective"] <= colors


def test_the_summary_and_quiet(command):
    _, printed, _ = command("solve", PLANT, "--iterations", 100)
    least = plant_twins.optimum(swo.read(PLANT))
    assert f"5 tasks on 2 lines\noptimal: cost {least} (lower bound {least})\nends: 125\n" in printed
    assert printed.splitlines()[-1].startswith("100 iterations of auto")
    assert command("solve", PLANT, "--iterations", 1, "--quiet") == (0, "", "")


def test_check_needs_only_the_solution_and_lists_faults(command, saved):
    solution = saved(
        "s.json", '{"solution": {"tasks": [{"name": "Primer", "line": "Mixer 1", "start": 0, "end": 40}]}}'
    )
    status, printed, _ = command("check", PLANT, solution, "--json")
    assert (status, json.loads(printed)["valid"]) == (1, False)
    assert "Barn is missing" in json.loads(printed)["violations"]


def test_no_valid_solution_is_status_one(command, graph):
    status, printed, _ = command("solve", graph, "--colors", 14, "--iterations", 5)
    assert status == 1
    assert "unknown: no valid solution" in printed


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve", "absent.col"], "absent.col: No such file"),
        (["solve", ROOT], "no tasks.csv"),
        (["solve", PLANT, "--time-limit", "-1"], "time_limit is -1"),
        (["solve", PLANT, "--method", "best"], "no method 'best'"),
        (["solve", PLANT, "--format", "dimax"], "did you mean 'dimacs'"),
        (["solve", PLANT, "--colors", "3"], "colors does not apply"),
        (["solve", PLANT, "--time-limit", "600", "--output", "absent/out.json"], "cannot write there"),
        (["solve", PLANT, "--time-limit", "600", "--output", "out.txt"], ".json"),
        (["solve", PLANT, "--time-limit", "600", "--output", PLANT], "would replace the problem"),
        (["check", PLANT, PLANT], "this is a problem"),
    ],
)
def test_bad_input_is_one_line_and_status_two(command, arguments, message):
    status, printed, errors = command(*arguments)
    assert (status, printed, errors.count("\n")) == (2, "", 1)
    assert message in errors


def test_a_warning_is_one_line_on_standard_error(command, saved):
    status, _, errors = command("solve", saved("loop.col", "p edge 2 2\ne 1 2\ne 2 2\n"))
    assert (status, errors) == (0, "swo: warning: the loop at vertex 2 was ignored\n")


def test_a_result_that_cannot_be_saved_is_printed(command, tmp_path, monkeypatch):
    def refuse(*_):
        raise swo.InputError("out.json: No space left on device")

    monkeypatch.setattr(swo, "write", refuse)
    status, printed, _ = command("solve", PLANT, "--iterations", 1, "--output", tmp_path / "out.json")
    assert (status, len(json.loads(printed)["solution"]["tasks"])) == (2, 5)


def test_a_terminal_shows_progress_and_ctrl_c_still_writes_the_best(graph, tmp_path):
    terminal, its_other_end = pty.openpty()
    arguments = [sys.executable, "-m", "swo", "solve", graph, "--time-limit", "100", "--output", "out.json"]
    environment = os.environ | {"TERM": "xterm"}
    with subprocess.Popen(
        arguments, stdout=subprocess.PIPE, stderr=its_other_end, cwd=tmp_path, env=environment
    ) as process:
        shown = b""
        while b"iteration" not in shown and select.select([terminal], [], [], 60)[0]:
            shown += os.read(terminal, 4096)
        process.send_signal(signal.SIGINT)
        while process.poll() is None:  # A terminal that nobody reads would block the command.
            if select.select([terminal], [], [], 0.05)[0]:
                os.read(terminal, 4096)
    assert process.returncode == 130
    os.close(terminal)
    os.close(its_other_end)
    assert b"best " in shown
    assert swo.read(tmp_path / "out.json").stop == "interrupted"


def test_demo(command):
    status, printed, _ = command("demo")
    assert status == 0
    assert "cost 178" in printed
    assert "7 colours" in printed


@pytest.fixture
def signalled(command, monkeypatch, tmp_path):
    """Runs a search that gets a signal at its first solution."""

    def run(sent, *arguments):
        monkeypatch.setattr(swo, "solve", partial(swo.solve, callback=lambda _: signal.raise_signal(sent)))
        return command("solve", PLANT, "--iterations", 50, "--output", tmp_path / "out.json", *arguments)

    return run


@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.parametrize("sent", STOP_SIGNALS)
def test_a_signal_keeps_the_best_and_further_ones_lose_nothing(signalled, monkeypatch, tmp_path, sent, workers):
    def write(*arguments, write=swo.write):
        for again in STOP_SIGNALS:
            signal.raise_signal(again)
        write(*arguments)

    monkeypatch.setattr(swo, "write", write)
    monkeypatch.setattr("swo.cli.exits._ECHO_SECONDS", 0)
    handlers = list(map(signal.getsignal, STOP_SIGNALS))
    if signal.SIG_IGN in handlers:
        pytest.skip("the tests run with a signal ignored")
    status, printed, _ = signalled(sent, "--workers", workers)
    assert (status, swo.read(tmp_path / "out.json").stop) == (128 + sent, "interrupted")
    assert printed.endswith(f"ended by {'Ctrl-C' if sent == signal.SIGINT else sent.name}\n")
    assert handlers == list(map(signal.getsignal, STOP_SIGNALS))


def test_an_ignored_signal_stays_ignored(signalled):
    before = signal.signal(signal.SIGHUP, signal.SIG_IGN)
    try:
        assert signalled(signal.SIGHUP)[0] == 0
    finally:
        signal.signal(signal.SIGHUP, before)


def test_the_collector_is_paused_only_while_the_command_runs(command, monkeypatch):
    seen = set()
    monkeypatch.setattr(swo, "solve", partial(swo.solve, callback=lambda _: seen.add(gc.isenabled())))
    command("solve", PLANT, "--iterations", 1)
    assert (seen, gc.isenabled()) == ({False}, True)


@pytest.mark.parametrize("loss", ["pipe", "terminal", "closed"])
def test_no_command_needs_a_reader(saved, tmp_path, loss):
    saved("g.txt", "1 2\n2 3\n3 3\n")  # The loop gives a warning.
    reader, writer = pty.openpty() if loss == "terminal" else os.pipe()
    os.close(reader)
    commands = ["solve g.txt --json --output o.json", "check g.txt o.json", "template t", "--help", "solve absent"]
    redirect = ">&- 2>&-" * (loss == "closed")
    statuses = [
        subprocess.call(
            f"'{sys.executable}' -m swo {each} {redirect}", shell=True, stdout=writer, stderr=writer, cwd=tmp_path
        )
        for each in commands
    ]
    os.close(writer)
    assert statuses == [0, 0, 0, 0, 2]


def test_a_loop_of_links_is_a_clear_error(command, base, tmp_path):
    loop, page = tmp_path / "loop.json", tmp_path / "loop.html"
    loop.symlink_to(page)
    page.symlink_to(loop)
    outputs = [("--output", loop), ("--report", page), ("--output", loop / "out.json")]
    for arguments in [*((PLANT, *each) for each in outputs), (loop, "--output", tmp_path / "out.json")]:
        status, _, errors = command("solve", *arguments, "--time-limit", 600)
        assert (status, errors.count("\n"), "symbolic links" in errors) == (2, 1, True)
    with pytest.raises(swo.InputError, match="a loop of symbolic links"):
        swo.write(base, loop)


def test_quiet_still_says_that_nothing_is_valid(command, graph):
    status, printed, errors = command("solve", graph, "--colors", 14, "--iterations", 5, "--quiet")
    assert (status, printed) == (1, "")
    assert errors.startswith("swo: no valid solution was found")
