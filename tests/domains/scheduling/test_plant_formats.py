"""The public scheduling formats."""

import csv
import warnings

import pytest
from format_samples import MASCLIB, VALLADA, WTSDS

import swo


@pytest.mark.parametrize(("text", "optimum"), [(WTSDS, 10), (VALLADA, 12), (MASCLIB, 30 + 7 + 1.5 + 100)])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_each_is_known_by_its_content(saved, text, optimum, encoding):
    problem = swo.read(saved("instance.txt", text.replace("\n", "\r\n").encode(encoding)))
    assert swo.solve(problem, iterations=3).objective == optimum


def test_earliness_is_not_charged_in_silence(saved):
    with pytest.warns(swo.InputWarning, match="earliness"):
        swo.read(saved("early.csv", MASCLIB.replace("4,0,0.5", "4,1,0.5")))


def test_earliness_is_charged_on_request(saved, command):
    path = saved("early.csv", MASCLIB.replace("0,4,0,0.5", "0,30,2,0.5"))
    problem = swo.read(path, earliness=True)
    assert [task.early_weight for task in problem.tasks] == [2, None]
    assert swo.solve(problem).objective == 30 + 7 + 2 * (30 - 20) + 100
    assert "earliness" not in swo.read(path, earliness=False).objective
    assert "earliness 1" in command("inspect", path, "--earliness")[1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (WTSDS[:-40], "'End Problem Specification' is missing"),
        (WTSDS.replace("\n4\n", "\n4x\n"), "line 6: '4x' in Process Times"),
        (WTSDS.replace("Size: 2", "Size: 999999999"), "Process Times has 2 numbers; expected 999,999,999"),
        (WTSDS.replace("1\t0\t7", "0\t1\t7"), "each pair of the jobs 0 to 1 once"),
        (VALLADA[:-4], "line 11: M1 has 7 numbers; expected 9"),
        (VALLADA.partition("M1")[0], "the setups of M0 to M1"),
        (VALLADA.replace("0 6 1 50", "0 6 0 50"), "job 1: expected a duration for each"),
        (MASCLIB.replace("MODE,1,1,5", "MODE,1,1,five"), "line 15: PROCESSING_TIME is 'five'"),
        (MASCLIB.partition("MODE,1")[0], "one MODE for each ACTIVITY"),
        (MASCLIB.replace("RESOURCE,0,1\n", "RESOURCE,0,1\nRESOURCE,1,1\n"), "only one machine"),
    ],
)
def test_damage_is_named(saved, text, message):
    with pytest.raises(swo.InputError, match=message):
        swo.read(saved("instance.txt", text))


@pytest.mark.parametrize(
    ("folder", "names"),
    [("wtsds", ("wt_sds_101.",)), ("masclib", ("NCOS_0", "STC_NCOS_0")), ("vallada", ("I_6_", "I_8_", "I_10_"))],
)
def test_public_files_reach_their_proven_optima(data, folder, names):
    with (data / "scheduling" / folder / "best.csv").open() as file:
        optima = {row["file"]: int(row["best"]) for row in csv.DictReader(file) if row["file"].startswith(names)}
    assert optima
    for name, optimum in optima.items():
        with warnings.catch_warnings(action="ignore", category=swo.InputWarning):
            problem = swo.read(data / "scheduling" / folder / name)
        assert swo.solve(problem, iterations=5000, target=optimum).objective == optimum
