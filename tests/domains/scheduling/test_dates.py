"""Dates, durations, time zones and shifts."""

import json
from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from samples import plan

import swo
from swo import Line, SchedulingProblem, Task
from swo.files import times

BERLIN = ZoneInfo("Europe/Berlin")
MONDAY = datetime(2027, 3, 15)


def solved(*tasks, line="L", **settings):
    return swo.solve(SchedulingProblem([line], tasks, **settings), iterations=3)


def spans(result):
    return [tuple(f"{moment:%a %H:%M}" for moment in run[2:]) for run in result.solution.tasks]


@pytest.mark.parametrize(
    ("release", "settings"),
    [
        (datetime(2025, 3, 30, 1, tzinfo=BERLIN), {}),
        ("2025-03-30T01:00+01:00[Europe/Berlin]", {}),
        ("2025-03-30 01:00", {"timezone": "Europe/Berlin"}),
    ],
)
def test_a_job_across_the_spring_clock_change_ends_an_hour_later(release, settings):
    (run,) = solved(Task("A", duration=timedelta(hours=2), release=release), **settings).solution.tasks
    assert run.end.isoformat() == "2025-03-30T04:00:00+02:00"


@pytest.mark.parametrize("extension", ["json", "csv", "xlsx"])
def test_the_hour_that_comes_twice_survives_a_file(tmp_path, extension):
    tasks = [Task(name, duration=40, release="2025-10-26 01:30") for name in "ABCD"]
    problem = SchedulingProblem(["L"], tasks, timezone=BERLIN, objective={"makespan": 1})
    result = swo.solve(problem, iterations=3)
    assert result.solution.makespan.astimezone(UTC) == datetime(2025, 10, 26, 2, 10, tzinfo=UTC)
    swo.write(result, tmp_path / f"out.{extension}")
    assert swo.check(problem, swo.read(tmp_path / f"out.{extension}")) == swo.Check(True, 160)


@pytest.mark.parametrize("due", [date(2027, 3, 15), "2027-03-15", np.datetime64("2027-03-15"), "2027-03-15 24:00"])
def test_a_due_date_means_that_days_end(due):
    assert solved(Task("A", duration="25 h", release=date(2027, 3, 15), due=due)).objective == 60


@pytest.mark.parametrize("text", ["1:30", "01:30:00", "1.5 h", "1.5h", "90 min", "1h 30m", "5400 s", "0.0625 days"])
def test_durations_as_text_are_minutes(text):
    assert solved(Task("A", duration=text)).solution.makespan == 90


def test_results_come_back_in_the_form_that_came_in():
    assert solved(Task("A", duration=timedelta(seconds=20))).solution.makespan == timedelta(seconds=20)
    thirds = (Task(name, duration="0:00:20", release=MONDAY, due=MONDAY) for name in "ABC")
    result = solved(*thirds)
    assert (result.solution.makespan, result.objective) == (MONDAY + timedelta(minutes=1), 2)


@pytest.mark.parametrize(
    ("text", "moment"),
    [
        *[(text, datetime(2027, 3, 15, 18)) for text in ["15/03/2027 18:00", "3/15/27 6:00 PM", "2027/3/15 18:00:00"]],
        *[(text, date(2027, 3, 4)) for text in ["04.03.2027", "4 Mar 2027", "Thu, March 4th, 2027", "4-Mar-27"]],
        *[(text, None) for text in ["2027-02-30", "15/15/2027", "2027-03-15 25:00", "soon", "1.2.3"]],
    ],
)
def test_dates_as_people_write_them(text, moment):
    assert times.parse_moment(text) == moment


def test_lines_are_free_from_the_earliest_release_unless_they_say_otherwise():
    tasks = Task("A", {"L": 60}, release="2027-03-15 08:00"), Task("B", {"M": 60}), Task("C", {"N": 60})
    result = swo.solve(SchedulingProblem(["L", "M", Line("N", available="2027-03-15 05:00")], tasks))
    assert [start for start, _ in spans(result)] == ["Mon 08:00", "Mon 08:00", "Mon 05:00"]


def test_work_waits_for_its_shift_or_pauses_between_two():
    line = Line("L", shifts="Mon-Fri 06:00-14:00; Sat 22:00-02:00")
    friday = {"release": "2027-03-19 12:00", "duration": "5 h"}
    assert spans(solved(Task("A", **friday), line=line)) == [("Mon 06:00", "Mon 11:00")]
    assert spans(solved(Task("A", **friday, resumable=True), line=line)) == [("Fri 12:00", "Sun 01:00")]


def test_shifts_follow_the_clock_when_it_changes_and_reach_as_far_as_the_work():
    tasks = [Task(number, duration="5 h") for number in range(60)]
    result = solved(*tasks, line=Line("L", shifts="Wed 06:00-14:00"), start="2027-01-04", timezone="Europe/Berlin")
    assert spans(result) == [("Wed 06:00", "Wed 11:00")] * 60


def test_a_task_that_fits_in_no_shift_is_infeasible_unless_another_line_can_run_it():
    line, task = Line("L", shifts="06:00-14:00"), Task("A", duration="9 h", release=MONDAY)
    result = solved(task, line=line)
    assert (result.status, "longer than any stretch of shifts" in result.reason) == ("infeasible", True)
    assert swo.solve(SchedulingProblem([line, "M"], [task])).solution.tasks[0].line == "M"


def test_the_checker_knows_shifts_however_far_ahead_and_speaks_in_dates():
    problem = SchedulingProblem([Line("L", shifts="Mon-Fri 06:00-14:00")], [Task("A", duration=60, release=MONDAY)])
    (fault,) = swo.check(problem, plan(("A", "L", "2030-03-16 08:00", "2030-03-16 09:00"))).violations
    assert fault.endswith("2030-03-16 09:00, but L has a break at 2030-03-15 14:00 to 2030-03-18 06:00")


def test_a_dated_plant_survives_its_file(tmp_path):
    line = Line("L", shifts="Mon 06:00-22:00", breaks=[(datetime(2027, 3, 15, 12, tzinfo=BERLIN), date(2027, 3, 16))])
    task = Task("A", duration=timedelta(seconds=100), release=MONDAY.replace(hour=13, tzinfo=BERLIN), due=MONDAY.date())
    problem = SchedulingProblem([line], [task])
    swo.write(problem, tmp_path / "plant.json")
    assert json.loads((tmp_path / "plant.json").read_text())["timezone"] == "Europe/Berlin"
    assert swo.solve(swo.read(tmp_path / "plant.json")).solution == swo.solve(problem).solution


@pytest.mark.parametrize(
    ("task", "settings", "message"),
    [
        ({"release": MONDAY, "due": 240}, {}, "task 'A': due is 240; expected a date"),
        ({"due": MONDAY}, {}, "none says when work can begin"),
        ({"due": "03/04/2027"}, {}, "task 'A': due is '03/04/2027'; expected .* '2027-03-15'"),
        ({"release": MONDAY, "due": MONDAY.replace(tzinfo=UTC)}, {}, "release is .* in no time zone.*--timezone"),
        ({"release": "2025-03-30 02:30"}, {"timezone": BERLIN}, "task 'A': release: .* the clocks skip it"),
        ({"release": MONDAY, "due": "2027-10-31 02:30"}, {"timezone": BERLIN}, "task 'A': .* comes twice"),
        ({}, {"timezone": "Mars/Olympus"}, "timezone is 'Mars/Olympus'"),
        ({"duration": timedelta(-1)}, {}, "task 'A': duration"),
        ({"duration": 10**12, "release": MONDAY}, {}, "past the year 9999"),
        ({}, {"line": Line("L", shifts="Mon 06:00-07:00")}, "has shifts, so the plant needs dates"),
    ],
)
def test_what_is_unclear_is_refused(task, settings, message):
    with pytest.raises(swo.InputError, match=message):
        solved(Task("A", **{"duration": 1} | task), **settings)


@pytest.mark.parametrize("pattern", ["Mon", "Mon-Fro 06:00-14:00", "T 06:00-14:00", "Mon 06:00-25:00", "Mon 6-14", 5])
def test_a_bad_shift_pattern_is_refused(pattern):
    with pytest.raises(swo.InputError, match="line 'L': shifts is"):
        Line("L", shifts=pattern)
