"""The search's calendar against the checker's, and both against a clock that is read minute by minute."""

import pickle
import random
import zoneinfo
from datetime import UTC, datetime, timedelta, timezone

import pytest
from samples import plan

import swo
from swo import Line, SchedulingProblem, Task
from swo.domains.scheduling.check.timetable import Timetable
from swo.domains.scheduling.prepare.plants.arrays import PlantArrays

BERLIN = zoneinfo.ZoneInfo("Europe/Berlin")
DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
# Each is a few days before a change. Lord Howe's is half an hour, and Santiago's falls at midnight.
STARTS = [
    ("Europe/Berlin", datetime(2027, 3, 25, 7)),
    ("Europe/Berlin", datetime(2027, 10, 28, 7, 0, 20)),
    ("America/New_York", datetime(2027, 11, 4, 12)),
    ("Australia/Lord_Howe", datetime(2027, 4, 1, 9)),
    ("America/Santiago", datetime(2027, 9, 2, 9)),
    ("America/Santiago", datetime(2027, 4, 1, 9)),
]


def random_shifts(rng):
    """Their edges crowd around the hours at which clocks change."""
    hours = ["00:00", "00:30", "01:30", "02:00", "02:15", "02:30", "03:00", "06:00", "14:00", "22:00", "23:30"]
    days = ["Sat", "Sun", "Sat-Sun", "Mon-Sun", "Fri-Mon"]
    return [f"{rng.choice(days)} {'-'.join(rng.sample(hours, 2))}" for _ in range(rng.randint(1, 3))]


def dated_plant(seed):
    rng = random.Random(seed)
    zone, start = STARTS[seed % len(STARTS)]
    lines = [
        Line(
            name,
            shifts=random_shifts(rng),
            breaks=[(start.date() + timedelta(rng.randint(1, 9)),) * 2] * rng.randint(0, 1),
        )
        for name in "LM"
    ]
    tasks = [
        Task(
            f"T{number}",
            duration=rng.choice([15, 30, 90, 240, 480, 540]),
            family=rng.choice("xy"),
            due=start.date() + timedelta(rng.randint(0, 6)),
            resumable=rng.random() < 0.6,
        )
        for number in range(5)
    ]
    return SchedulingProblem(lines, tasks, {"x": {"y": 45}, "y": {"x": 20}}, start=start, timezone=zone)


def is_on_shift(patterns, reading):
    for pattern in patterns:
        days, hours = pattern.split()
        first, last = (DAYS.index(day) for day in (days.split("-") * 2)[:2])
        opens, closes = (timedelta(hours=int(each[:2]), minutes=int(each[3:])) for each in hours.split("-"))
        for back in (0, 1):
            day = datetime.combine(reading.date() - timedelta(back), datetime.min.time())
            if (day.weekday() - first) % 7 <= (last - first) % 7 and opens <= reading - day < closes + timedelta(
                closes <= opens
            ):
                return True
    return False


@pytest.mark.parametrize("seed", range(60))
def test_both_calendars_have_the_same_breaks(seed):
    plant = dated_plant(seed)
    arrays, until = PlantArrays(plant._instance), plant.start + timedelta(weeks=2)
    timetable = Timetable(plant._instance, plan(("T0", "L", until.date(), until.date())))
    for line, ours in zip(plant.lines, arrays.breaks, strict=True):
        breaks, ours = timetable.breaks(line), (ours * (60_000_000 // arrays.time.scale)).tolist()
        theirs = [list(span) for span in zip(breaks.starts.tolist(), breaks.ends.tolist(), strict=True)]
        assert [span for span in ours if span[0] < timetable.makespan] == [
            span for span in theirs if span[0] < timetable.makespan
        ]


@pytest.mark.parametrize("seed", range(12))
def test_a_line_works_while_the_latest_reading_of_its_clock_is_on_shift(seed):
    zone, start = STARTS[seed % len(STARTS)]
    line = Line("L", shifts=random_shifts(random.Random(seed)))
    plant = SchedulingProblem([line], [Task("A", duration=1)], start=start.replace(second=0), timezone=zone)
    (breaks,), latest = PlantArrays(plant._instance).breaks, datetime.min
    origin = plant.start.replace(tzinfo=plant.timezone).astimezone(UTC)
    for minute in range(0, 6 * 1440, 5):
        latest = max(latest, (origin + timedelta(minutes=minute)).astimezone(plant.timezone).replace(tzinfo=None))
        assert is_on_shift(line.shifts, latest) != ((breaks[:, 0] <= minute) & (minute < breaks[:, 1])).any(), latest


@pytest.mark.parametrize("seed", range(60))
def test_the_checker_accepts_a_schedule_over_a_clock_change_and_no_earlier_one(seed):
    plant = dated_plant(seed)
    result = swo.solve(plant, iterations=3)
    assert result.status in ("optimal", "feasible", "infeasible")
    rows = list(result.solution.tasks)
    for place, row in enumerate(rows) if not result.violations else ():
        start, end = (moment.astimezone(UTC) - timedelta(minutes=1) for moment in row[2:])
        assert not swo.check(
            plant, swo.Schedule((*rows[:place], row._replace(start=start, end=end), *rows[place + 1 :]))
        )


@pytest.mark.parametrize(
    ("shifts", "release", "hours", "start"),
    [
        ("Sat 22:00-06:00", "2027-10-30 22:00", 9, datetime(2027, 10, 30, 20, tzinfo=UTC)),
        ("Sat 22:00-06:00", "2027-01-04 06:00", 9, datetime(2027, 10, 30, 20, tzinfo=UTC)),
        ("Sat 22:00-06:00", "2027-03-27 22:00", 8, datetime(2027, 4, 3, 20, tzinfo=UTC)),
        ("Sat 22:00-02:00; Sun 03:00-06:00", "2027-03-27 22:00", 7, datetime(2027, 3, 27, 21, tzinfo=UTC)),
    ],
)
def test_a_night_holds_the_hours_that_really_pass(shifts, release, hours, start):
    plant = SchedulingProblem(
        [Line("L", shifts=shifts)], [Task("A", duration=60 * hours, release=release)], timezone=BERLIN
    )
    assert swo.solve(plant, iterations=2).solution.tasks[0].start.astimezone(UTC) == start


def test_zones_of_other_libraries_follow_the_clock_and_survive_a_file(tmp_path):
    pytz, tz = pytest.importorskip("pytz"), pytest.importorskip("dateutil.tz")
    friday, line = datetime(2027, 3, 26, 13), Line("L", shifts="Mon-Fri 06:00-14:00")
    berlin = pytz.timezone("Europe/Berlin")
    for release, zone in (
        (berlin.localize(friday), None),
        (friday, berlin),
        (friday.replace(tzinfo=tz.gettz("Europe/Berlin")), None),
    ):
        plant = SchedulingProblem(
            [line], [Task("A", duration="5 h", release=release)], timezone=zone, objective="makespan"
        )
        swo.write(plant, tmp_path / "plant.json")
        for each in (plant, swo.read(tmp_path / "plant.json")):
            assert swo.solve(each, iterations=2).solution.tasks[0].start == datetime(2027, 3, 29, 4, tzinfo=UTC)
    with pytest.raises(
        swo.InputError, match=r"task 'A': release is in local mean time; with pytz, write zone\.localize"
    ):
        SchedulingProblem([line], [Task("A", duration=1, release=friday.replace(tzinfo=berlin))])


def test_a_missing_zone_database_names_its_cure(monkeypatch):
    monkeypatch.setattr(zoneinfo, "available_timezones", set)
    with pytest.raises(swo.InputError, match="pip install tzdata"):
        SchedulingProblem([], [], timezone="Atlantis/Capital")


@pytest.mark.parametrize("shifts", ["Mon-Fri 06:00-14:00", ()])
@pytest.mark.parametrize("until", ["2199-12-31", "9999-12-31"])
@pytest.mark.parametrize("method", ["auto", "paper"])
def test_a_line_that_is_shut_for_good_is_not_used(shifts, until, method):
    lines = [Line("Old", shifts=shifts, breaks=[("2027-01-06", until)]), Line("New", shifts=shifts)]
    plant = SchedulingProblem(
        lines, [Task(f"T{number}", duration="7.5 h") for number in range(40)], start="2027-01-04 06:00"
    )
    result = swo.solve(plant, method=method, iterations=3)
    assert (result.status, result.solution.makespan.year) == ("optimal", 2027)


def test_only_work_that_needs_a_century_is_refused():
    lines = [Line(f"L{number}", shifts="Mon 06:00-14:00") for number in range(3)]
    tasks = [Task(f"T{number}", duration=4000 * 480, resumable=True) for number in range(4)]
    assert (
        swo.solve(SchedulingProblem(lines, tasks[:3], start="2027-01-04"), iterations=2).solution.makespan.year == 2103
    )
    with pytest.raises(swo.InputError, match="within 100 years"):
        swo.solve(SchedulingProblem(lines, tasks, start="2027-01-04"), iterations=2)


@pytest.mark.parametrize(
    ("span", "text"),
    [(timedelta(hours=2), "PT2H"), (timedelta(2, 61, 500), "PT48H1M1.0005S"), (timedelta(0), "PT0S")],
)
def test_a_timedelta_is_saved_as_one(tmp_path, span, text):
    path = tmp_path / "problem.json"
    for problem in (
        SchedulingProblem(["L"], [Task("A", duration=span, due=-span)], {"A": {"A": span}}),
        swo.ProjectProblem({}, [swo.ProjectTask("A", 1), swo.ProjectTask("B", span, predecessors={"A": span})]),
    ):
        swo.write(problem, path)
        assert f'"{text}"' in path.read_text()
        assert '"version": 2' in path.read_text()
        assert swo.read(path) == problem == pickle.loads(pickle.dumps(problem))


def test_a_zone_is_saved_or_refused_but_never_lost(tmp_path):
    def plant(zone):
        return SchedulingProblem(["L"], [Task("A", duration=1, release="2027-01-04 06:00")], timezone=zone)

    swo.write(plant(UTC), tmp_path / "plant.json")
    assert swo.read(tmp_path / "plant.json").timezone == zoneinfo.ZoneInfo("UTC")
    with pytest.raises(swo.InputError, match="a named one"):
        swo.write(plant(timezone(timedelta(hours=1))), tmp_path / "plant.json")
