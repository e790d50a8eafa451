"""Damaged files get an InputError, and files past a limit get it without being read."""

import os
import random
import re

import fuzz
import oversized
import pytest

import swo

SAMPLES, LAYOUTS = fuzz.samples(), fuzz.layout_samples()
VALID = SAMPLES | LAYOUTS
ROUNDS = int(os.environ.get("SWO_DAMAGE_ROUNDS", 60))
PIECES = [
    *b'" , ; \t \n \r - . : / \0 \xff \xe9 [ ] { } 0 -1 1e999 nan x null true 24:00 9999-12-31 0001-01-01'.split(b" "),
    *(b" ", b"", b"9" * 19, b"9" * 400, b"1,500", b"03/04/2027", b"2027-03-28 02:30", b"+99:99", b"total", b"from"),
]


def damaged(content, rng):
    tokens = re.findall(rb"\w+|\W", content)
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(tokens) + 1)
        tokens[at : at + rng.choice([0, 1, 1, 1, 5, 50])] = [rng.choice(rng.choice([PIECES, PIECES, tokens or PIECES]))]
    return b"".join(tokens)


def outcomes_of_damage(folder, name, rounds):
    assert fuzz.try_file(folder, name, VALID[name], VALID)
    rng = random.Random(name)
    return {fuzz.try_file(folder, name, damaged(VALID[name], rng), VALID) for _ in range(rounds)}


@pytest.mark.parametrize("name", SAMPLES)
def test_damage_ends_in_a_result_or_an_input_error(tmp_path, name):
    assert False in outcomes_of_damage(tmp_path, name, ROUNDS) or name == "a.stu"  # Nearly any text lists enrolments.


def test_so_does_damage_to_each_layout(tmp_path):
    assert set().union(*(outcomes_of_damage(tmp_path, name, ROUNDS // 15) for name in LAYOUTS)) == {True, False}


@pytest.mark.parametrize(("name", "make", "message"), oversized.CASES)
def test_a_refusal_names_its_cause(saved, name, make, message):
    with pytest.raises(swo.InputError, match=message):
        swo.read(saved(name, make()))
