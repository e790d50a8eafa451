"""Projects in files and tables, on the command line, explained and drawn."""

import json
import re

import pandas as pd
import pytest
from format_samples import PATTERSON, PSPLIB
from matplotlib.figure import Figure
from project_twins import random_project
from samples import ROOT

import swo
from swo import InputError, InputWarning, ProjectProblem
from swo import ProjectTask as Task
from swo.files.workbooks import book

HOUSE = ROOT / "examples/house"
CLEAN = "task,duration,predecessors,crew\nA,3,,2\nB,1.5,A+1,1\nC,4,,2\nD,0,B;C,\ncapacity,,,2\n"
SMALL = ProjectProblem(
    {"crew": 2},
    [
        Task("A", 3, demands={"crew": 2}),
        Task("B", 1.5, demands={"crew": 1}, predecessors={"A": 1}),
        Task("C", 4, demands={"crew": 2}),
        Task("D", 0, predecessors=["B", "C"]),
    ],
)


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_both_research_formats_give_one_project(saved, end):
    one, two = (swo.read(saved(name, text.replace("\n", end))) for name, text in (("a", PSPLIB), ("a.rcp", PATTERSON)))
    assert one == two
    assert one.tasks[3] == Task("4", 0, predecessors=["2", "3"])
    assert swo.solve(one).objective == 7


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.rcp", PATTERSON[:-8], "line 5: expected .* is the file cut short"),
        ("a.rcp", PATTERSON + "7\n", "line 7: '7' follows the last of the 4 tasks"),
        ("a.rcp", PATTERSON.replace("1 4\n4", "1 5\n4"), "line 4: a successor of task 2 is '5'; expected 1 to 4"),
        ("a.rcp", PATTERSON.replace("3 2 1", "3 9 1"), "task '2' needs 9 of 'R1'"),
        ("a.rcp", "9999999 1", "expected 0 to 100,000"),
        ("a.sm", PSPLIB.replace("   2  1  1  4", "   2  3  1  4"), "the next mode of task 2 is '3'; expected 2"),
        ("a.sm", PSPLIB.replace(":  0   N", ":  2   N"), "line 18: the next task's number"),
        ("a.sm", PSPLIB.partition("RESOURCEAV")[0], "no section RESOURCE AVAILABILITIES"),
    ],
)
def test_faults_in_research_files(saved, name, text, message):
    with pytest.raises(InputError, match=message):
        swo.read(saved(name, text))


@pytest.mark.parametrize(("name", "best"), [("j30/j301_1.sm", 43), ("patterson/pat110.rcp", 50)])
def test_public_projects(data, name, best):
    assert swo.solve(swo.read(data / "projects" / name), iterations=100, target=best).objective == best


@pytest.mark.parametrize("seed", range(6))
def test_json_keeps_a_project_whole(tmp_path, seed):
    swo.write(random_project(seed), tmp_path / "a.json")
    assert json.loads((tmp_path / "a.json").read_text())["format"] == "swo-project"
    assert swo.read(tmp_path / "a.json") == random_project(seed)


@pytest.mark.parametrize(
    ("document", "message"),
    [
        ({"format": "swo-project", "version": 3, "tasks": []}, "swo-project version 3"),
        ({"resources": {}, "tasks": [{"name": "A"}]}, "task 'A' needs either a duration or modes"),
        ({"resources": {}, "tasks": [{"name": "A", "duration": 1, "demand": {}}]}, "did you mean 'demands'"),
    ],
)
def test_faults_in_json(saved, document, message):
    with pytest.raises(InputError, match=message):
        swo.read(saved("a.json", json.dumps(document)))


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.replace("B;C", '"B, C"').replace("A+1", "A FS + 1").encode("utf-16"),
        'Plan\n\nActivity;Duration;Depends on;crew\nCapacity;;;2\nA;3;-;2\nB;1,5;A+1,0;1\nC;4;;2\nD;0;"B;C";\n',
    ],
)
def test_tables_as_people_save_them(saved, content):
    assert swo.read(saved("a.csv", content)) == SMALL


def test_capacities_in_a_file_a_sheet_or_a_frame(saved):
    tasks, resources = saved("a.csv", CLEAN.rpartition("capacity")[0]), saved("r.csv", "resource,capacity\ncrew,2\n")
    sheets = {
        name: [row.split(",") for row in path.read_text().split()]
        for name, path in (("Tasks", tasks), ("Resources", resources))
    }
    assert swo.read(tasks, resources=resources) == SMALL
    assert swo.read(saved("a.xlsx", book.to_xlsx(sheets))) == SMALL
    assert ProjectProblem.from_tables(pd.read_csv(tasks), [{"resource": "crew", "capacity": 2}]) == SMALL


def test_a_lag_has_the_unit_of_the_durations(saved):
    project = swo.read(saved("a.csv", 'id,duration (h),predecessors\n1,2,\n2,1,1+0.5\n3,1,"1,2+15 min"\n'))
    assert [task.predecessors for task in project.tasks] == [None, {"1": 30}, {"1": 0, "2": 15}]


def test_all_faults_of_a_table_come_together(saved):
    with pytest.raises(InputError) as raised:
        swo.read(saved("a.csv", "task,duration,predecessors,crew\nA,x,,2\nA,n/a,Z,1\n"))
    assert sorted(re.findall(r"cell (\w+)(?=:)", str(raised.value))) == ["A3", "B2", "B3", "C3", "D1"]
    with pytest.warns(InputWarning, match="'owner' was ignored"):
        swo.read(saved("a.csv", "task,duration,predecessors,owner\nA,1,,finance\n"))


@pytest.mark.parametrize("output", ["out.json", "out.csv", "out.xlsx"])
def test_solve_check_and_start_again(command, tmp_path, output):
    path = tmp_path / output
    assert "12 tasks, 2 resources" in command("solve", HOUSE, "--iterations", 5, "--output", path)[1]
    assert command("check", HOUSE, path)[:2] == (0, "valid: cost 0\n")
    assert command("solve", HOUSE, "--method", "doubleback", "--iterations", 1, "--initial", path)[0] == 0


def test_the_result_file_names_tasks_by_number(command, saved):
    document = json.loads(command("solve", saved("a.rcp", PATTERSON), "--json")[1])
    assert document["problem"] == "project"
    assert document["solution"]["tasks"][3] == {"name": "4", "start": 7, "end": 7}


def test_an_explanation_says_what_held_a_task_up():
    tasks = [Task("A", 3), Task("B", 2, demands={"R": 1}, predecessors=["A"], due=4), Task("C", 6, demands={"R": 1})]
    rows = [{"name": name, "start": at, "end": end} for name, at, end in (("A", 0, 3), ("B", 6, 8), ("C", 0, 6))]
    why = swo.explain(ProjectProblem({"R": 1}, tasks), {"tasks": rows})
    (late,) = why.late
    assert late[:6] == ("B", None, 4, 1, {"predecessors": 3, "resources": 3}, ("A", "C"))
    assert "3 for R, until C ended" in str(why)
    assert (why.objective, why.unavoidable, why.critical_chain) == (4, 1, ("C", "B"))
    assert why.resources == (("R", 8, 1, 1),)


@pytest.mark.parametrize("size", [0, 8, 60])
def test_plots_and_the_report(tmp_path, size):
    project = random_project(5, size) if size else ProjectProblem({"R0": 1, "R1": 1}, [])
    result, (top, bottom) = swo.solve(project, iterations=1), Figure().subplots(2)
    assert sum(len(each.get_paths()) for each in swo.plot.gantt(project, result, top).collections[:1]) == size
    assert len(swo.plot.resources(project, result, bottom).lines) == 2
    swo.write_report(project, result, tmp_path / "a.html")
    assert (tmp_path / "a.html").read_text().count("<svg") == 2
