"""Names that are one letter from others are pointed out."""

import numpy as np
import pytest

import swo
from swo.near_misses import near_misses, near_pairs

SETUPS = {"white": {"black": 10}, "black": {"white": 60}}


SLIPS = (
    "blak/black,blacck/black,blick/black,balck/black,lback/black,Black/black,rad/red,Mixr 1/Mixer 1,l1/L1,grun/grün,"
    "Mixer1/Mixer 1,dark_red/dark red,Ovn A/Oven A,ellow/yellow,белй/белый"
)
SERIES = "Line A/Line B,L1/L2,MixerA/MixerB,Oven/Oven B,Line II/Line III,T10/T100,A/B,red/blue,1.5 mm/15 mm,PE/PP"


@pytest.mark.parametrize("pair", SLIPS.split(","))
def test_a_slip_is_a_near_miss(pair):
    one, other = pair.split("/")
    assert list(near_misses([one, other], [other])) == list(near_pairs([other, one])) == [(one, other)]
    assert list(near_misses([other], [one])) == [(other, one)]


@pytest.mark.parametrize("pair", SERIES.split(","))
def test_names_in_a_series_are_no_near_misses(pair):
    one, other = pair.split("/")
    assert [*near_misses([one], [other]), *near_misses([other], [one]), *near_pairs([one, other])] == []


def tasks(*families):
    return [swo.Task(f"T{number}", duration=5, family=family) for number, family in enumerate(families)]


@pytest.mark.parametrize(
    ("lines", "families", "tables"),
    [
        (["L"], ["white", "blak"], {"setups": SETUPS}),
        (["L"], ["white", "blak"], {"setup_costs": SETUPS}),
        (["L"], ["white", "blak"], {"setups": np.ones((2, 2)), "families": ["white", "black"]}),
        ([swo.Line("L", setups=SETUPS)], ["white", "blak"], {}),
        ([swo.Line("L", initial_family="blak")], ["white", "black"], {"setups": SETUPS}),
        (["L"], ["white", "black"], {"setups": {"white": {"blak": 10}, "black": {"white": 60}}}),
    ],
)
def test_a_misspelt_family_is_named_once(lines, families, tables):
    with pytest.warns(swo.InputWarning, match="'blak'.*'black'") as caught:
        swo.SchedulingProblem(lines, tasks(*families), **tables)
    assert len(caught) == 1


def test_a_wildcard_in_nested_setups_is_named():
    with pytest.warns(swo.InputWarning, match=r"'\*', which is no task's family"):
        swo.SchedulingProblem(["L"], tasks("white", "black"), {"*": {"white": 5}})
