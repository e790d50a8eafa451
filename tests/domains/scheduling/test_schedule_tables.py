"""A schedule out as a table, and back in."""

import csv
import io
import json
import resource
import signal
import subprocess
import sys

import pytest
from samples import ROOT

import swo
from swo import SchedulingProblem, Task

SHOP = ROOT / "examples/paint-shop"
AWKWARD = ["=1+1", "+1", "-5", "@sum", "'=x", "007", "1e3", 'a,"b";c', " padded ", "two\nlines", "#1", "<r>x</r>", "é"]


def test_a_row_a_task_with_its_setup_and_lateness(tmp_path):
    tasks = [
        Task("A", duration=2, due=1),
        Task("B", duration=1.5, release=2),
        Task("C", duration=9, reject_cost=0, due=0),
    ]
    result = swo.solve(SchedulingProblem(["L"], tasks, {"A": {"B": 3}}, objective={"tardiness": 1}), iterations=3)
    swo.write(result, tmp_path / "out.csv")
    assert (tmp_path / "out.csv").read_text().splitlines() == [
        "task,line,start,end,setup,lateness,status",
        "A,L,0,2,0,1,late",
        "B,L,5,6.5,3,0,on time",
        "C,,,,,,rejected",
    ]
    assert swo.read(tmp_path / "out.csv") == result.solution


@pytest.mark.parametrize("extension", ["csv", "tsv", "xlsx"])
def test_names_stay_text_and_survive_the_round_trip(tmp_path, extension):
    problem = SchedulingProblem(["=L"], [Task(name, duration=1) for name in AWKWARD])
    path = tmp_path / f"out.{extension}"
    swo.write(swo.solve(problem), path)
    assert swo.check(problem, swo.read(path)) == swo.Check(True, 0)
    if extension == "csv":
        cells = [cell for row in csv.reader(io.StringIO(path.read_text("utf-8-sig"))) for cell in row]
        assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@", "\t", "\r"))]


def test_an_edited_schedule_is_checked_and_is_a_start(command, tmp_path):
    path = tmp_path / "schedule.csv"
    cost = json.loads(command("solve", SHOP, "--iterations", 10, "--output", path, "--json")[1])["objective"]
    heading, *rows = path.read_text().replace(",", ";").replace("2027-03-15", "15.03.2027").splitlines()
    path.write_text("\n".join(["Monday's plan", heading + ";notes", *sorted(rows)]), "utf-16")
    assert command("check", SHOP, path) == (0, f"valid: cost {cost}\n", "")
    assert json.loads(command("solve", SHOP, "--iterations", 1, "--initial", path, "--json")[1])["objective"] <= cost
    path.write_text(path.read_text("utf-16").replace("P-207;Mill", "P-207;Mixer 1"))
    status, printed, _ = command("check", SHOP, path)
    assert (status, "P-207 cannot run on Mixer 1" in printed) == (1, True)


def test_a_colouring_goes_to_a_workbook_and_back(tmp_path):
    problem = swo.ColoringProblem([("=a", 2), (2, "c")])
    swo.write(swo.solve(problem), tmp_path / "out.xlsx")
    assert swo.check(problem, swo.read(tmp_path / "out.xlsx")) == swo.Check(True, 2)


@pytest.mark.parametrize("flag", ["--output", "--report"])
def test_an_output_never_replaces_an_input(command, saved, flag):
    orders, setups = saved("orders.csv", "task,duration\nA,1\n"), saved("setups.csv", "from,to,time\nA,A,1\n")
    status, _, errors = command("solve", orders, "--setups", setups, flag, setups)
    assert (status, "would replace" in errors) == (2, True)


@pytest.mark.parametrize("is_killed", [False, True])
@pytest.mark.parametrize(
    ("flag", "name"), [("--output", "out.csv"), ("--output", "out.xlsx"), ("--report", "out.html")]
)
def test_a_full_disk_or_a_kill_while_writing_leaves_the_earlier_file(saved, flag, name, is_killed):
    """A limit on file size stands in for the disk; its signal, unless ignored, kills in the middle of the write."""
    path, action = saved(name, "earlier"), "SIG_DFL" if is_killed else "SIG_IGN"
    code = f"import signal, sys, swo.cli; signal.signal(signal.SIGXFSZ, signal.{action}); sys.exit(swo.cli.main())"
    run = subprocess.run(
        [sys.executable, "-B", "-c", code, "solve", SHOP, "--iterations", "1", flag, path],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
        capture_output=True,
        cwd=path.parent,
        timeout=120,
    )
    assert (run.returncode, path.read_text()) == (-signal.SIGXFSZ if is_killed else 2, "earlier")
    if not is_killed:
        assert len(json.loads(run.stdout)["solution"]["tasks"]) == 12
        assert list(path.parent.iterdir()) == [path]


def test_the_order_of_a_schedules_dates_can_be_given_beside_a_json_plant(command, saved):
    plant = saved(
        "p.json", '{"lines": [{"name": "L"}], "tasks": [{"name": "A", "duration": 5, "release": "2027-04-03"}]}'
    )
    schedule = saved("s.csv", "task,line,start,end\nA,L,03/04/2027 0:00,03/04/2027 0:05\n")
    assert [command("check", plant, schedule, *flags)[0] for flags in ([], ["--dates=dmy"], ["--dates=mdy"])] == [
        2,
        0,
        1,
    ]
