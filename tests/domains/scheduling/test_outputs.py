"""What a planner gets: the terminal's summary, the workbook, the slack and the frames."""

from dataclasses import replace
from datetime import datetime

import openpyxl
import polars as pl
import pytest
from samples import ROOT
from tiny_projects import as_problem, tiny_project
from tiny_shops import timed_shop, tiny_shop

import swo
from swo.domains.scheduling.replanning.runs import Run, schedule_of
from swo.domains.scheduling.report.review import Review
from swo.domains.scheduling.report.slack import latest_times

ORDERS = """order,line,duration,release,due,notes,end
A,A/B & C,60,2027-03-15 06:00,2027-03-15 07:00,=1+1,front
B,A/B & C,300,2027-03-15 06:00,2027-03-15 08:00,007,
C,tasks,30,2027-03-15 06:00,2027-03-15 09:00,,back
"""
IGNORED = "--column", "end=ignore"
RUSH = "R,A/B & C,10,2027-03-15 06:00,2027-03-15 07:00,rush,\n"


@pytest.fixture
def replanned(command, saved, tmp_path):
    """What the command prints, and the workbook."""
    flags = *IGNORED, "--iterations", "3", "--workers", "1", "--output", tmp_path / "plan.xlsx"
    command("solve", saved("orders.csv", ORDERS), *flags)
    orders = saved("orders.csv", ORDERS + RUSH)
    status, output, errors = command("replan", orders, tmp_path / "plan.xlsx", "--now", "2027-03-15 06:45", *flags)
    assert (status, errors, command("check", orders, tmp_path / "plan.xlsx", *IGNORED)[0]) == (0, "", 0)
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    return output, book, {sheet.title: list(sheet.values) for sheet in book}


def test_the_summary_says_what_is_late_and_what_has_changed(replanned):
    assert replanned[0].splitlines()[-8:-1] == [
        "ends: 2027-03-15 12:10",
        "late: 2 of 4 orders, by 4 h 20 min in all and 4 h 10 min at most",
        "  B, by 4 h 10 min. Its release and due date leave it 3 h late in any schedule. It lost 70 min behind A, R.",
        "  R, by 10 min. It lost 60 min behind A.",
        "busy: A/B & C 100%, tasks 8%",
        "changes: 1 added, 1 retimed",
        "  R added: A/B & C at 2027-03-15 07:00",
    ]


def test_the_workbook_has_a_sheet_for_each_reader(replanned):
    _, book, sheets = replanned
    assert list(sheets) == ["schedule", "summary", "late", "A-B & C", "tasks (2)", "changes"]
    assert sheets["schedule"][0] == (
        *["task", "line", "start", "end", "setup", "lateness", "status", "begun", "notes"],
        "your end",
    )
    assert [row[-2] for row in sheets["schedule"][1:]] == ["=1+1", "rush", "007", None]
    assert book["schedule"]["I2"].data_type == "s"
    assert [row[:5] for row in sheets["late"][1:2]] == [
        ("B", "A/B & C", datetime(2027, 3, 15, 8), datetime(2027, 3, 15, 12, 10), 250)
    ]
    assert [row[:2] for row in sheets["A-B & C"][1:]] == [
        (name, datetime(2027, 3, 15, *time)) for name, time in zip("ARB", [(6,), (7,), (7, 10)], strict=True)
    ]
    assert (sheets["tasks (2)"], book["A-B & C"].print_title_rows) == ([("Nothing is planned.",)], "$1:$1")
    assert [row[:2] for row in sheets["changes"][1:]] == [("R", "added"), ("B", "retimed")]


def test_many_lines_share_a_dispatch_sheet_with_a_page_each(tmp_path):
    lines = [f"L{number}" for number in range(60)]
    plant = swo.SchedulingProblem(lines, [swo.Task(f"on {line}", {line: 1}) for line in lines])
    swo.write(swo.solve(plant, iterations=1), tmp_path / "plan.xlsx")
    assert len(openpyxl.load_workbook(tmp_path / "plan.xlsx")["dispatch"].row_breaks.brk) == 59


def test_an_attempt_gets_no_dispatch_lists(tmp_path):
    plant = swo.SchedulingProblem(["L"], [swo.Task("A", duration=5, deadline=2)])
    swo.write(swo.solve(plant, iterations=1), tmp_path / "plan.xlsx")
    assert openpyxl.load_workbook(tmp_path / "plan.xlsx").sheetnames == ["schedule", "summary"]


@pytest.mark.parametrize("make", [tiny_shop, timed_shop, lambda seed: as_problem(*tiny_project(seed))])
@pytest.mark.filterwarnings("ignore:there are early weights")
def test_all_tasks_can_use_up_their_slack_together(make):
    with_slack = 0
    for seed in range(20):
        problem = make(seed)
        problem = replace(problem, objective={"makespan": 1, "tardiness": 1})
        result = swo.solve(problem, iterations=1, method="paper")
        review = Review(problem, result)
        if not result.violations:
            lines = [review.lines[line].name if review.lines else None for line in review.line]
            modes = [mode if mode >= 0 else None for mode in review.mode.tolist()]
            starts, ends = latest_times(review)
            late = schedule_of(
                review.instance, map(Run, review.of_tasks(review.tasks.name), lines, modes, starts, ends)
            )
            assert swo.check(problem, replace(result.solution, tasks=late.tasks)) == swo.check(problem, result), seed
            with_slack += ends != review.end.tolist()
    assert with_slack >= 3


def test_frames_keep_their_types():
    result = swo.solve(swo.read(ROOT / "examples/paint-shop", timezone="Europe/Berlin"), iterations=2)
    frame, first = result.to_pandas(), result.solution.tasks[0]
    assert list(frame) == result.to_polars().columns == ["task", "line", "start", "end", "setup", "lateness", "status"]
    assert (frame.start[0], str(frame.start.dt.tz), len(frame)) == (first.start, "Europe/Berlin", 12)
    assert result.to_polars().schema["end"] == pl.Datetime("us", "Europe/Berlin")
    assert swo.solve(swo.ColoringProblem([(7, 8)])).to_polars().sort("vertex")["vertex"].to_list() == [7, 8]


def test_a_frame_has_a_row_for_a_task_that_is_left_out():
    tasks = [swo.Task("A", duration=1.5), swo.Task("B", duration=5, due=0, reject_cost=1)]
    result = swo.solve(swo.SchedulingProblem(["L"], tasks))
    assert result.to_polars().select("task", "end", "status").rows() == [("A", 1.5, "on time"), ("B", None, "rejected")]
    assert repr(result) == "<Result: optimal, objective 1>"
