"""Damaged files get an InputError, and files past a limit get it without being read."""

import bz2
import io
import os
import random
import re
import zipfile

import fuzz
import pytest

import swo
from swo.formats.workbook import to_xlsx

VALID = fuzz.samples()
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


@pytest.mark.parametrize("name", VALID)
def test_damage_ends_in_a_result_or_an_input_error(tmp_path, name):
    rng = random.Random(name)
    outcomes = {fuzz.try_file(tmp_path, name, damaged(VALID[name], rng), VALID) for _ in range(ROUNDS)}
    assert fuzz.try_file(tmp_path, name, VALID[name], VALID)
    assert False in outcomes or name == "a.stu"  # Nearly any text is a list of enrolments.


def with_sheet(edit):
    source, out = zipfile.ZipFile(io.BytesIO(to_xlsx({"tasks": [["task", "duration"], ["A", 5]]}))), io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name in source.namelist():
            archive.writestr(name, edit(source.read(name)) if "sheet1" in name else source.read(name))
    return out.getvalue()


def huge_ods():
    out = io.BytesIO()
    row = '<table:table-row table:number-rows-repeated="999999">'
    cell = '<table:table-cell table:number-columns-repeated="9999" office:value="1"/>'
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr("content.xml", f"<table:table>{row}{cell}")
    return out.getvalue()


@pytest.mark.parametrize(
    ("name", "make", "message"),
    [
        ("a.csv", lambda: "task,duration\n" + "A,1\n" * 250_000, "the limit is 200,000 tasks"),
        ("a.csv", lambda: "task,duration" + "," * 11_000_000, "larger than the limit"),
        ("a.json", lambda: '{"tasks": [' + "[]," * 2_000_000, "more lists and objects than the limit"),
        ("a.json", lambda: '{"tasks": ' + "[" * 100_000, "nested too deeply"),
        ("a.csv.bz2", lambda: bz2.compress(b"0" * (1 << 20)) * 2000, "500 times its size"),
        ("a.xlsx", lambda: with_sheet(lambda xml: xml.replace(b'"B2"', b'"XFD1048576"')), "larger than the limit"),
        ("a.xlsx", lambda: with_sheet(lambda xml: xml + b" " * (129 << 20)), "limit of 128 MiB"),
        ("a.ods", huge_ods, "larger than the limit"),
        ("a.xlsx", lambda: with_sheet(lambda xml: xml[:-80]), "damaged"),
        ("a.xlsx", lambda: with_sheet(bytes)[:-200], "damaged"),
        ("a.xlsx", lambda: "not a workbook", "found no heading"),
    ],
)
def test_a_refusal_names_its_cause(saved, name, make, message):
    with pytest.raises(swo.InputError, match=message):
        swo.read(saved(name, make()))
