"""What a file is read as, what is said about that, and what is asked where the evidence falls short."""

import json
import shlex
import sys
import warnings

import pandas
import pytest

import swo
from swo.files.workbooks.book import to_xlsx

QUICK = "--iterations", 20, "--workers", 1, "--json"
ROWS = "A,1,M1,3\nA,2,M2,2\nB,1,M2,4\nB,2,M1,3\n"  # a shop whose makespan is 7


@pytest.mark.parametrize(
    ("text", "cause", "objective"),
    [
        ("Zlecenie;Czas;Na kiedy;Waga\nA;4;4;1\nB;2;5;3\nC;3;6;2\n", "from its columns ('Zlecenie', 'Czas'", 5),
        ("Nr,Nazwa,Czas,Po czym\n1,Plan,4,\n2,Budowa,3,1\n3,Test,2,2\n", "from its columns", 9),
        ("Zlecenie,Krok,Maszyna,Czas\n" + ROWS, "from its columns", 7),
        ("Öğrenci,Ders\ns1,Art\ns1,Bio\ns2,Bio\ns2,Chem\ns3,Chem\ns3,Art\n", "from its columns", 3),
        ("A;6;-\nB;2;-\nC;3;A\nD;1;B,C\n", "from its columns ('column A'", 10),
        ("3,6,1,1,1\n5,2,1,1,1\n", "from its columns", 14),
        ("job,Tornear,Fresar\nA,3,6\nB,5,2\n", "found no durations", 11),
        ("job,machine,time\nA,M1,3\nA,M2,2\nB,M2,4\nB,M1,3\n", "no column numbers its steps", 7),
        ("order,operation,time\nA,Cut,3\nA,Weld,2\nB,Weld,4\nB,Cut,3\n", "on which line a step runs", 7),
        ("task,duration,needs\nA,2,\nB,3,A\nC,1,A\n", "'needs' names other tasks", 5),
        (
            "order,Line 1,Line 2,Crates,Qty,due\nA,30,30,4,1,30\nB,30,30,2,1,30\nC,10,10,6,1,30\n",
            "'Crates' is unlike",
            10,
        ),
        (",Art,Bio,Chem\nAl,x,x,\nBo,,x,x\nCy,x,,x\n", "a grid of ticks", 3),
        ("from,Red,Blue,White\nRed,0,5,0\nBlue,3,0,9\nWhite,0,1,0\n", "it may hold setups", 2),
        ("task,duration,due\n" + "".join(f"T{n},60,01/02/2027\n" for n in range(25)), "the day or the month", 60),
    ],
)
def test_the_first_command_that_a_question_offers_leads_to_the_answer(command, saved, text, cause, objective):
    status, output, errors = command("solve", saved("my table.csv", text), *QUICK)
    assert (status, errors.count("swo: ")) == (2, 1)
    assert cause in errors
    for _ in range(2):  # Dates are settled before the start is asked for.
        if status:
            offered = next(line for line in errors.splitlines() if line.startswith("  swo solve"))
            status, output, errors = command(*shlex.split(offered)[1:])
    assert (status, errors, json.loads(output)["objective"]) == (0, "", objective)


def test_many_faults_of_one_column_are_one_message(saved):
    with pytest.raises(swo.InputError, match=r"^\S+, cell B2: duration is 'long'; .*has 50 more faults[^\n]*$"):
        swo.read(saved("a.csv", "task,duration\n" + "".join(f"T{number},long\n" for number in range(51))))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("job,M1,M2,due\nA,3,6,9\nB,5,2,9\n", "just one of the lines .*--routing steps"),
        ("job,Line 1,Line 2,Bertha,due\nA,3,,4,9\nB,,2,3,9\n", "makes lines of 'Bertha'"),
        ("task,job,duration,due\na,J,1,3\nb,J,2,3\n", "read as independent; .*--routing steps"),
        ("task,duration,predecessors,owner\nA,2,,Al\n", "'owner' was ignored; .*owner=resources"),
        ("task,duration,resources,due\nA,2,Al;Bo,5\n", "just one of its resources; .*resources=resources"),
        ("task,duration,quantity,due\nA,2,9,5\n", "'quantity' was ignored; .*duration=time_per_piece"),
        ("task,duration,due\nA,2 days,5000\n", "'due' were read as minutes, .*--unit tasks=d"),
        ("task,duration,predecessors\nA,2 days,\nB,4 h,A\n", "a day is 24 hours .*--shifts"),
        ("uczen,kurs\n1,2\n2,3\n", "read as a list of edges, .*uczen=student"),
        ("s1,Art\ns1,Bio\ns2,Bio\n", "share no names; .*column A=student"),
        ("5,6,8\n5,6,9\n6,2,10\n", "though it has no heading; .*--format edgelist"),
        ("Country,Neighbour\nA,B\nB,C\nC,A\n", "the first row was read as an edge"),
        (",A,B,C\nA,0,5,7\nB,5,0,2\nC,7,2,0\n", "it may hold distances or setups"),
    ],
)
def test_a_reading_that_may_be_wrong_names_the_flag(saved, text, message):
    with pytest.warns(swo.InputWarning, match=message):
        swo.read(saved("a.csv", text))


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.csv", "name,city\nAl,Rome\nBo,Oslo\nCy,Bern\n", "from its columns .'name', 'city'.; say what they mean"),
        ("a.csv", "course,students\nArt,30\nBio,30\n", "this column counts the students"),
        ("a.csv", "student,course\ns1,Art\ns2,Art\n", "no student has two exams"),
        ("a.csv", "order,product,quantity\n1,X,5\n", "need routings or rates"),
        ("a.csv", ",A,B,C\nA,0,1,0\nB,1,0,1\n", "3 columns and 2 rows; is it cut short"),
        ("a.csv", ",A,B,C\nA,0,1,0\nB,1,0,l\nC,0,1,0\n", "cell D3: 'l' is no number"),
        ("a.g6", "Dhc\nDhc\n", "holds 2 graphs"),
        ("a.s6", ":~~~~~~~~\n", "vertices"),
        ("a.gml", "graph [ node [ id 1 ", "not valid GML, or cut short"),
        ("a.graphml", '<!DOCTYPE x [<!ENTITY a "b">]><graphml/>', "XML entities"),
    ],
)
def test_a_refusal_names_its_cause(saved, name, text, message):
    with pytest.raises(swo.InputError, match=message):
        swo.read(saved(name, text))


def test_a_missing_library_is_named(saved, monkeypatch):
    monkeypatch.setitem(sys.modules, "networkx", None)
    with pytest.raises(swo.InputError, match=r"swo\[graphs\]"):
        swo.read(saved("ring.g6", "Dhc\n"))


def test_inspect_says_what_became_of_each_column_and_sheet(command, saved):
    tasks = [["Order", "Machine", "Time (h)", "Due (h)", "Notes"], ["A", "Press", 2, 3, "rush"]]
    book = saved("plan.xlsx", to_xlsx({"Read me": [["Filled in weekly"]], "Week 11": tasks}))
    seen = json.loads(command("inspect", book, "--json", "--start", "2027-03-15", "--column", "Due (h)=ignore")[1])
    assert (seen["problem"], seen["format"], seen["lines"], seen["unit"]) == ("scheduling", "tables", ["Press"], "h")
    assert list(seen["columns"].values()) == ["task", "lines", "duration", "ignore", "ignore"]
    assert [(table["name"], table["role"]) for table in seen["tables"]] == [
        ("sheet 'Week 11'", "tasks"),
        ("sheet 'Read me'", "ignore"),
    ]
    assert seen["calendar"] == {"start": "2027-03-15 00:00"}
    assert command("inspect", book)[1] == f"{book}: {swo.inspect(book)}\n"
    assert "  Machine: lines\n" in str(swo.inspect(book))


def test_sheets_get_their_roles_from_the_user(saved):
    week = [["task", "duration", "due"], ["A", 2, 1]]
    book = saved("plan.xlsx", to_xlsx({"Week 1": week, "Week 2": [*week, ["B", 1, 1]], "Rates": [["pay"], [20]]}))
    with pytest.raises(swo.InputError, match=r'no sheet is named tasks.*--sheet "Week 1=tasks"'):
        swo.read(book)
    assert len(swo.read(book, sheets={"week 2": "tasks", "Week 1": "ignore", "Rates": "ignore"}).tasks) == 2
    with pytest.raises(swo.InputError, match="there is no sheet 'Wek 2'; did you mean"):
        swo.read(book, sheets={"Wek 2": "tasks"})


def test_the_summary_and_the_report_speak_in_the_users_unit(command, saved, tmp_path):
    path, report = saved("a.csv", "task,duration,due\nA,2,2\nB,1.5,2\n"), tmp_path / "a.html"
    output = command("solve", path, "--unit", "h", "--iterations", 5, "--workers", 1, "--report", report)[1]
    assert "times in h" in output
    assert "cost 1.5 h = 90 min" in output
    assert all(words in report.read_text() for words in ("late by, h", "late by 1.5 h", '"unit":["h",60.0]'))
    assert json.loads(command("solve", path, "--unit", "h", *QUICK)[1])["objective"] == 90


def test_nothing_to_minimise_offers_the_makespan(command, saved):
    path = saved("a.csv", "task,duration\nA,2\nB,1\n")
    assert "--objective makespan" in command("solve", path, *QUICK)[2]
    status, output, errors = command("solve", path, "--objective", "makespan", *QUICK)
    assert (status, json.loads(output)["objective"], errors) == (0, 3, "")
    with pytest.warns(swo.InputWarning, match="nothing to minimise"):
        swo.solve(swo.SchedulingProblem.from_tables([{"task": "A", "duration": 2}]), iterations=1)


def test_ticks_beside_a_pupils_class(saved):
    grid = swo.read(saved("a.csv", "Student ID,Name,Class,Art,Bio,Chem\n1,Al,7a,1,1,0\n2,Bo,7a,0,1,1\n"))
    assert (list(grid.vertices), grid.edge_count) == (["Art", "Bio", "Chem"], 2)


def test_a_frame_of_enrolments_is_no_list_of_edges():
    frame = pandas.DataFrame({"student": [1, 1, 2, 2], "exam": ["Art", "Bio", "Bio", "Chem"]})
    assert list(swo.ColoringProblem(frame).vertices) == ["Art", "Bio", "Chem"]
    assert swo.inspect(frame).columns == {"student": "student", "exam": "exam"}


@pytest.mark.parametrize("name", ["example.xlsx", "folder"])
@pytest.mark.parametrize(("kind", "problem"), [("shop", "scheduling"), ("project", "project"), ("exams", "coloring")])
def test_each_template_solves_as_it_is(command, tmp_path, name, kind, problem):
    assert command("template", tmp_path / name, "--kind", kind)[0] == 0
    with warnings.catch_warnings(action="error"):
        result = swo.solve(swo.read(tmp_path / name), iterations=2)
    assert (result.problem, result.violations) == (problem, ())
