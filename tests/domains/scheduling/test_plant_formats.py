"""The public scheduling formats."""

import csv
import warnings

import pytest

import swo

WTSDS = """Problem Instance: 7
Problem Size: 2
Begin Problem Specification
Process Times:
3
4
Weights:
2
1
Duedates:
5
0
Setup Times:
-1\t0\t1
-1\t1\t9
0\t1\t2
1\t0\t7
End Problem Specification
"""
VALLADA = "3 2 1\n2\n0 5 1 50\n0 6 1 50\n0 50 1 9\nSSD\nM0\n0 1 9\n4 0 9\n9 9 0\nM1\n0 0 0\n0 0 0\n0 0 0\n"
MASCLIB = """ILOG_CSV_FORMAT,1.0

RESOURCE|NAMES,RESOURCE_ID,INITIAL_SETUP_STATE
RESOURCE,0,1
SETUP_MATRIX|NAMES,FROM_STATE,TO_STATE,SETUP_TIME,SETUP_COST
SETUP_MATRIX,1,0,2,30
ACTIVITY|NAMES,ACTIVITY_ID,SETUP_STATE
ACTIVITY|TYPES,int,int
ACTIVITY,0,0
ACTIVITY,1,1
DUE_DATE|NAMES,ACTIVITY_ID,DUE_TIME,EARLINESS_VARIABLE_COST,TARDINESS_VARIABLE_COST
DUE_DATE,0,4,0,0.5
MODE|NAMES,ACTIVITY_ID,MODE_COST,PROCESSING_TIME,START_MIN,END_MAX,UNPERFORMED_COST
MODE,0,7,5,0,20,900
MODE,1,1,5,0,4,100
"""


@pytest.mark.parametrize(("text", "optimum"), [(WTSDS, 10), (VALLADA, 12), (MASCLIB, 30 + 7 + 1.5 + 100)])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_each_is_known_by_its_content(saved, text, optimum, encoding):
    problem = swo.read(saved("instance.txt", text.replace("\n", "\r\n").encode(encoding)))
    assert swo.solve(problem, iterations=3).objective == optimum


def test_earliness_is_not_charged_in_silence(saved):
    with pytest.warns(swo.InputWarning, match="earliness"):
        swo.read(saved("early.csv", MASCLIB.replace("4,0,0.5", "4,1,0.5")))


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
