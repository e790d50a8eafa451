"""Programs written for version 0.1.0 keep working, and the files that it wrote open whole. Additions are free."""

import json
from pathlib import Path

import pytest
import surface
from contents import plain

import swo

HERE = Path(__file__).parent
FILES = HERE / "files"
RELEASED = json.loads((HERE / "surface.json").read_text()) | json.loads((HERE / "contents.json").read_text())


def without_additions(now, then):
    if isinstance(now, dict) and isinstance(then, dict):
        return {key: without_additions(now[key], then[key]) for key in then if key in now}
    if isinstance(now, list) and isinstance(then, list) and len(now) == len(then):
        return list(map(without_additions, now, then))
    return now


@pytest.mark.parametrize("name", RELEASED["contents"])
def test_a_stored_file_opens_whole(name):
    then = RELEASED["contents"][name]
    assert without_additions(plain(swo.read(FILES / name)), then) == then


@pytest.mark.parametrize("pair", RELEASED["verdicts"])
def test_a_stored_result_keeps_its_verdict_and_its_cost(pair):
    paths = [FILES / name for name in pair.split()]
    verdict = swo.check(*map(swo.read, paths))
    assert [verdict.valid, verdict.objective] == RELEASED["verdicts"][pair]
    assert surface.run_command("check", *paths)[0] == (not verdict.valid)


def test_every_name_takes_the_calls_that_it_took():
    names = surface.names()
    assert RELEASED["names"].keys() - names.keys() == set()
    for name, then in RELEASED["names"].items():
        if then is not None:
            # An argument that had to be given may have gained a default.
            now = [bare if (bare := each.partition("=")[0]) in then else each for each in names[name]]
            by_place = [each for each in then if not each.startswith("*")]
            assert now[: len(by_place)] == by_place, name
            before, after = ({each.removeprefix("* ") for each in listed} for listed in (then, now))
            assert before <= after, name
            assert all("=" in added or added.startswith("*") for added in after - before), name


def test_classes_keep_their_standard_bases():
    bases = surface.bases()
    for name, then in RELEASED["bases"].items():
        assert set(then) <= set(bases[name]), name


@pytest.mark.parametrize("name", RELEASED["flags"])
def test_the_command_keeps_its_flags(name):
    assert set(RELEASED["flags"][name]) - set(surface.flags(name)) == set()


@pytest.mark.parametrize("file", RELEASED["declarations"])
def test_a_cython_domain_finds_its_declarations(file):
    assert set(RELEASED["declarations"][file]) - set(surface.declarations(file)) == set()
