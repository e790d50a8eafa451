"""The ways in which a shop comes in and goes out."""

import json
from datetime import date
from types import SimpleNamespace

import pytest
from tiny_shops import tiny_shop

import swo
import swo.cli

JOB_SHOP = "# two jobs\n2 2\n0 3 1 2\n1 4 0 1\n"
FLEXIBLE = "2 2 1.5\n2 1 1 3 2 1 9 2 2\n1 2 1 1 2 4\n"


def saved(tmp_path, text):
    (tmp_path / "shop.txt").write_bytes(text.encode())
    return tmp_path / "shop.txt"


@pytest.mark.parametrize("seed", range(12))
def test_a_shop_comes_back_from_its_file(seed, tmp_path):
    swo.write(shop := tiny_shop(seed), path := tmp_path / "shop.json")
    assert (swo.read(path), json.loads(path.read_text())["version"]) == (shop, 2)


@pytest.mark.parametrize(("more", "version"), [({}, 1), ({"holidays": [("2027-03-16", "2027-03-18")]}, 2)])
def test_a_plant_is_version_1_unless_it_needs_more(more, version, tmp_path):
    plant = swo.SchedulingProblem(["A"], [swo.Task("a", duration=5)], start=date(2027, 3, 15), **more)
    swo.write(plant, path := tmp_path / "plant.json")
    assert (swo.read(path), json.loads(path.read_text())["version"]) == (plant, version)


@pytest.mark.parametrize("extension", ["json", "csv", "xlsx"])
def test_a_result_keeps_its_modes(extension, tmp_path):
    modes = [{"line": "A", "duration": 2, "demands": {"crew": amount}} for amount in (2, 1)]
    shop = swo.SchedulingProblem(["A"], [swo.Task("a", modes=modes)], resources={"crew": 1})
    swo.write(swo.solve(shop, iterations=2), path := tmp_path / f"result.{extension}")
    back = swo.read(path)
    assert getattr(back, "solution", back).tasks[0].mode == 1
    assert swo.check(shop, back)
    assert extension != "json" or json.loads(path.read_text())["version"] == 2


@pytest.mark.parametrize(("text", "makespan"), [(JOB_SHOP, 6), (FLEXIBLE, 5), (FLEXIBLE.replace(" 1.5", ""), 5)])
@pytest.mark.parametrize("ending", ["\n", " \r\n\r\n"])
def test_job_shop_files_are_known_by_their_content(text, makespan, ending, tmp_path):
    shop = swo.read(saved(tmp_path, text.replace("\n", ending)))
    assert [task.name for task in shop.tasks[:3]] == ["J1/1", "J1/2", "J2/1"]
    assert swo.solve(shop, iterations=5).objective == makespan


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (JOB_SHOP[:-3], "line 4: expected pairs"),
        (JOB_SHOP[:-8], "announces 2 jobs, but has lines for 1; is it cut short"),
        (JOB_SHOP.replace("1 4", "2 4"), "line 4: there is no machine 2"),
        (FLEXIBLE[:-3], "line 3: expected 1 operations"),
    ],
)
def test_a_damaged_file_is_refused_by_line(text, message, tmp_path):
    with pytest.raises(swo.InputError, match=message):
        swo.read(saved(tmp_path, text))


def test_a_metis_graph_with_four_neighbours_a_vertex_stays_a_graph(tmp_path):
    rows = (" ".join(str(other) for other in range(1, 6) if other != vertex) for vertex in range(1, 6))
    assert isinstance(swo.read(saved(tmp_path, "5 10\n" + "\n".join(rows) + "\n")), swo.ColoringProblem)


def test_numbers_in_a_comment_are_no_header(tmp_path):
    assert isinstance(swo.read(saved(tmp_path, "# 3 2\n\n1\t2\n2\t3\n")), swo.ColoringProblem)


def test_the_command_sets_the_objective(tmp_path, capsys):
    flags = ["--objective", "flow_time=2,makespan", "--iterations", "5", "--json", "--workers", "1"]
    swo.cli.main(["solve", str(saved(tmp_path, JOB_SHOP)), *flags])
    assert json.loads(capsys.readouterr().out)["objective"] == 2 * (6 + 5) + 6


def pyjobshop_data(**constraints):
    """The attributes of a ProblemData, so that the tests do without PyJobShop and OR-Tools."""
    record, never = SimpleNamespace, 2**42
    task = record(name="", job=0, earliest_start=0, latest_start=never, earliest_end=0, latest_end=never)
    vars(task).update(allow_idle=False, allow_breaks=False, optional=False)
    kinds = ["start_before_start", "end_before_end", "start_before_end", "setup_times"]
    weights = ["tardy_jobs", "total_flow_time", "total_tardiness", "total_setup_time"]
    return record(
        jobs=[record(name="", release_date=1, due_date=None, weight=1, deadline=never)],
        resources=[type("Machine", (record,), {})(name="", breaks=[]) for _ in range(2)],
        tasks=[task, task],
        modes=[record(task=number, resources=[number], duration=3, demands=[0]) for number in range(2)],
        constraints=record(
            **{kind: [] for kind in kinds}, end_before_start=[record(task1=0, task2=1, delay=2)], **constraints
        ),
        objective=record(weight_makespan=1, **{f"weight_{name}": 0 for name in weights}),
    )


def test_pyjobshop_earliness_and_limits_on_the_other_edge_of_a_task():
    data = pyjobshop_data()
    data.tasks = [SimpleNamespace(**vars(data.tasks[0]) | each) for each in ({"earliest_end": 7}, {"latest_start": 12})]
    data.jobs[0].due_date, data.objective.weight_total_earliness = 20, 2
    result = swo.solve(swo.SchedulingProblem.from_pyjobshop(data), iterations=5)
    assert (result.objective, result.solution.tasks[1].start) == (15 + 2 * 5, 12)
    assert result.solution.tasks[0].end >= 7
    data.tasks[0].allow_breaks = True
    with pytest.raises(swo.InputError, match="earliest_end beside allow_breaks"):
        swo.SchedulingProblem.from_pyjobshop(data)


def test_a_pyjobshop_model_is_read_or_refused_by_name():
    assert swo.solve(swo.SchedulingProblem.from_pyjobshop(pyjobshop_data())).objective == 9
    with pytest.raises(swo.InputError, match="has consecutive, which swo does not offer"):
        swo.SchedulingProblem.from_pyjobshop(pyjobshop_data(consecutive=[(0, 1)]))
