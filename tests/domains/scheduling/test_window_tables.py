"""Windows and early weights in tables."""

from datetime import UTC, date, datetime

import pytest

import swo
from swo.files.workbooks.book import to_xlsx

TWO = ((0, 10), (20, 30))
REQUESTS = "request,satellite,duration\nR1,Ada,5\nR2,Bo,5\n"
STEPS = "job,step,machine,duration\nA,1,M1,3\nA,2,M2,4\n"


def at(hour, minute=0, day=15):
    return datetime(2027, 3, day, hour, minute)


def windows(problem):
    return {task.name: task.windows for task in problem.tasks}


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        *((cell, TWO) for cell in ["0-10; 20-30", "0 to 10, 20 to 30", "0..10|20..30", "0\u201310 and 20\u201330"]),
        *((cell, TWO) for cell in ["[[0, 10], [20, 30]]", "[(0,10),(20,30)]", "(0, 10); (20, 30)", "0-10\n20-30"]),
        ("[]", ()),
        ("any", None),
        ("5-9 min", ((5, 9),)),
        ("9:00 AM - 1 pm", ((540, 780),)),
        ("2027-03-15 08:00-12:00, 14:00-16:30", ((at(8), at(12)), (at(14), at(16, 30)))),
        ("2027-03-15T08:00/2027-03-15T09:00", ((at(8), at(9)),)),
        ("2027-074T08:00:00 - 2027-074T09:00:00", ((at(8), at(9)),)),
        ("15/03/2027 22:00 - 02:00", ((at(22), at(2, day=16)),)),
        ("Mar 15, 2027 8:00 AM to Mar 16, 2027 9:00 AM", ((at(8), at(9, day=16)),)),
        ("15.03.2027 - 16.03.2027", ((date(2027, 3, 15), date(2027, 3, 16)),)),
        ("2027-03-15; 2027-03-17", ((date(2027, 3, 15),) * 2, (date(2027, 3, 17),) * 2)),
    ],
)
def test_spans_in_a_cell(read, cell, expected):
    assert windows(read(f'task,duration,time windows\nA,5,"{cell}"\nB,5,\n')) == {"A": expected, "B": None}


@pytest.mark.parametrize(
    "text",
    [
        "task,duration,window start 1,window end 1,window start 2,window end 2\nA,5,0,10,20,30\n",
        "task,duration,from 1,to 1,from 2,to 2\nA,5,,10,20,30\n",
        "task,duration,window 1,window 2\nA,5,0-10,20-30\n",
        "Auftrag;Dauer;Zeitfenster von;Zeitfenster bis\nA;5;0;10\nA;5;20;30\n",
        "Deliveries, week 11\nstop,service time,window,tw_start,tw_end\nA,5,1,0,10\n,,2,20,30\n",
        "task,Mixer 1,opens,closes\nA,5,0,10\nA,,20,30\n",
    ],
)
def test_pairs_of_columns_and_repeated_rows(read, text):
    assert windows(read(text)) == {"A": TWO}


@pytest.mark.parametrize("heading", ["date", "delivery date"])
def test_times_of_day_take_the_date_of_their_row(read, heading):
    problem = read(f"order,duration,{heading},window start,window end\nA,5,2027-03-15,22:00,1 AM\n")
    assert windows(problem) == {"A": ((at(22), at(1, day=16)),)}


def test_a_heading_in_utc_holds_in_another_zone(read):
    problem = read("task,duration,AOS (UTC),LOS (UTC)\nA,5,2027-03-15 06:00,2027-03-15 06:10\n", timezone="Asia/Tokyo")
    assert problem.tasks[0].windows == ((at(6).replace(tzinfo=UTC), at(6, 10).replace(tzinfo=UTC)),)


def test_repeated_rows_on_several_lines_are_alternatives(read):
    problem = read("request,antenna,duration,AOS,LOS\nA,North,5,0,10\nA,South,6,5,15\nA,North,5,20,30\n")
    assert problem.tasks[0].durations == {"North": 5, "South": 6}
    assert windows(problem) == {"A": {"North": TWO, "South": ((5, 15),)}}


def test_lists_in_a_frame():
    given = {"A": [(at(8), at(9))], "B": [], "C": None, "D": [at(8), at(9)]}
    problem = swo.read([{"task": name, "duration": 5, "windows": each} for name, each in given.items()])
    assert windows(problem) == {"A": ((at(8), at(9)),), "B": (), "C": None, "D": ((at(8), at(9)),)}


def test_a_table_of_passes_names_the_lines_and_closes_the_others(read):
    passes = "satellite,ground station,AOS,LOS\nAda,North,0,10\nBo,South,5,15\nAda,North,20,30\n"
    expected = {"R1": {"North": TWO, "South": ()}, "R2": {"South": ((5, 15),), "North": ()}}
    assert windows(read(REQUESTS, windows=passes)) == expected
    with pytest.warns(swo.InputWarning, match="1 row, such as this one of 'Cy', matched no task"):
        assert windows(read(REQUESTS, windows=passes + "Cy,North,0,5\n")) == expected


def test_what_the_table_of_windows_leaves_out_is_settled_by_an_option(read):
    tasks, table = "task,Dish 1,Dish 2\nA,5,5\nB,5,5\n", "task,line,from,to\nA,Dish 1,0,10\n"
    with pytest.warns(swo.InputWarning, match="'A' and 'B'.*--missing-windows closed"):
        assert windows(read(tasks, windows=table)) == {"A": {"Dish 1": TWO[:1]}, "B": None}
    assert windows(read(tasks, windows=table, missing_windows="open"))["B"] is None
    closed = read(tasks, windows=table, missing_windows="closed")
    assert windows(closed) == {"A": {"Dish 1": TWO[:1], "Dish 2": ()}, "B": ()}


def test_windows_of_steps_and_of_jobs(read):
    problem = read(STEPS, windows="job,step,from,to\nA,2,0,10\n,2,20,30\n", missing_windows="open")
    assert windows(problem) == {"A/1": None, "A/2": TWO}
    with pytest.warns(swo.InputWarning, match="every step of a job such as 'A'"):
        assert windows(read(STEPS, jobs="job,windows\nA,0-10;20-30\n")) == {"A/1": TWO, "A/2": TWO}


def test_a_workbook_with_a_sheet_of_passes(saved):
    tables = {"Requests": [["task", "duration"], ["A", 5]], "Passes": [["task", "start", "stop"], ["A", at(6), at(7)]]}
    found = swo.inspect(saved("plan.xlsx", to_xlsx(tables)), objective="makespan")
    assert found.columns == {"task": "task", "duration": "duration", "start": "window_start", "stop": "window_end"}
    assert "windows: tasks 1, in all 1" in str(found)


def test_released_headings_keep_their_meanings(read):
    (task,) = read("task,duration,earliest start,latest end\nA,5,2,9\n").tasks
    assert (task.release, task.deadline, task.windows) == (2, 9, None)
    problem = read("task,due,Windows,Doors\nA,9,5,6\n", columns={"Windows": "line", "Doors": "line"}, routing="choice")
    assert problem.tasks[0].durations == {"Windows": 5, "Doors": 6}


def test_a_start_and_an_end_are_a_window_only_if_the_user_says_so(read):
    text = "task,duration,due,from,to\nA,5,9,0,10\n"
    with pytest.warns(swo.InputWarning, match="--column from=window_start --column to=window_end"):
        assert windows(read(text)) == {"A": None}
    assert windows(read(text, columns={"from": "window_start", "to": "window_end"})) == {"A": TWO[:1]}


@pytest.mark.parametrize(
    ("text", "table", "message"),
    [
        ("task,duration,windows\nA,5,0-10; soon\n", None, "cell C2: windows is '0-10; soon'; expected windows"),
        ("task,duration,windows\nA,5,10-0\n", None, "cell C2: .* ends before it starts"),
        ("task,duration,windows\nA,5,0800-1200\n", None, "may be times of day"),
        ("task,duration,release,windows\nA,5,2027-03-15,8:00-9:00\n", None, "write its date too"),
        ("task,duration,window start\nA,5,3\n", None, "found no window end.*window start=release"),
        ("task,duration,window start,window end\nA,5,3,\n", None, "cell D2: this window has no end"),
        ("task,duration,windows\nA,5,0-10\nA,6,20-30\n", None, "cell B3: .* with another duration"),
        ("task,duration,best window\nA,5,0-10\n", None, "may hold windows"),
        ("task,M1,M2,due,windows M1\nA,4,5,9,0-10\n", None, "single lines need a table of windows"),
        ("satellite,station,AOS,LOS\nA,North,0,10\n", None, "found windows, but no duration"),
        ("task,duration,after,opens,closes\nA,5,,0,9\nB,5,A,0,20\n", None, "a project's.*opens=release"),
        ("task,duration\nAnne,5\n", "task,from,to\nAnna,0,9\n", "cell A2: there is no task 'Anna'; did you mean"),
        ("task,line,duration\nA,North,5\n", "task,line,from,to\nA,Norht,0,9\n", "there is no line 'Norht'"),
        ("task,duration,windows\nA,5,0-9\n", "task,from,to\nA,0,9\n", "windows in two tables"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*just one of the lines")
def test_faults(read, text, table, message):
    with pytest.raises(swo.InputError, match=message):
        read(text, windows=table)


def test_early_weights_count_unless_an_objective_is_stated(read):
    text = "job,duration,due,earliness penalty,tardiness penalty\nA,5,20,2,3\n"
    problem = read(text)
    assert (problem.tasks[0].early_weight, problem.tasks[0].weight, problem.objective["earliness"]) == (2, 3, 1)
    assert "earliness counts" in swo.inspect(problem).notes[0]
    with pytest.warns(swo.InputWarning, match="count for nothing.*--objective .?tardiness=2,earliness=1"):
        swo.solve(read(text, objective="tardiness=2"), iterations=1)
    assert read(text, settings="setting,value\nearliness,4\n").objective["earliness"] == 4


def test_the_early_weight_of_an_order_is_its_jobs(read):
    routings = "product,step,machine,duration\nP,1,M1,3\nP,2,M2,4\n"
    problem = read("order,product,due,early weight\nA,P,20,2\n", routings=routings)
    assert [each.early_weight for each in (*problem.jobs, *problem.tasks)] == [2, None, None]
