"""Reading and writing, whatever the format."""

import bz2
import contextlib
import gzip
import json
import lzma
import os
import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st
from samples import ROOT, random_graph, random_plant

import swo
from swo.files import disk

SQUARE = "c a square\np edge 4 4\ne 1 2\ne 2 3\ne 3 4\ne 4 1\n"
METIS = "4 4 1\n2 1 4 1\n1 1 3 1\n2 1 4 1\n3 1 1 1\n"
MATRIX = "%%MatrixMarket matrix coordinate real symmetric\n4 4 4\n2 1 1.5\n3 2 1\n4 3 1\n4 1 1\n"
SNAP = "# Nodes: 4 Edges: 4\n1\t2\n2\t3\n3\t4\n4\t1\n"
PLANT = (ROOT / "examples/plant.json").read_text()

RESAVED = {
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "windows lines": lambda text: text.replace("\n", "\r\n"),
    "old mac lines": lambda text: text.replace("\n", "\r"),
    "padding": lambda text: "\n" + text.replace("\n", " \t\n\n "),
    "no last newline": str.rstrip,
}


@pytest.mark.parametrize("resave", RESAVED.values(), ids=RESAVED)
def test_a_resaved_file_reads_like_the_clean_one_under_any_name(saved, resave):
    for text in (SQUARE, MATRIX, SNAP):
        graph = swo.read(saved("graph.dat", resave(text)))
        assert (list(graph.vertices), graph.edge_count) == ([1, 2, 3, 4], 4)
    assert swo.read(saved("plant.dat", resave(PLANT))) == swo.read(ROOT / "examples/plant.json")


@pytest.mark.parametrize("compress", [gzip.compress, bz2.compress, lzma.compress])
def test_compressed_data_that_is_cut_damaged_or_too_large(saved, compress, monkeypatch):
    packed = compress(SQUARE.encode() + b"c\n" * 5000)
    with pytest.raises(swo.InputError, match="cut short"):
        swo.read(saved("cut", packed[:-9]))
    with pytest.raises(swo.InputError, match="damaged"):
        swo.read(saved("damaged", packed[:12] + bytes(byte ^ 0x55 for byte in packed[12:])))
    monkeypatch.setattr(disk, "MOST_BYTES", 5000)
    with pytest.raises(swo.InputError, match="limit"):
        swo.read(saved("large", packed))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("p edge 4 4\ne 1 2\n", "cut short: its header states 4 edges, and it has 1"),
        ("p edge 4 4\ne 1 2\ne 2 1\n", "cut short"),
        ("p edge 4 2\ne 1 2\ne 3", "line 3: the edge's second vertex is missing: the file is cut short"),
        (
            "p edge 4 1\ne 1 5\n",
            "line 2: the edge's second vertex is '5'; expected a whole number from 1 to 4",
        ),
        ("p edge 4 1\ne 0 1\n", "line 2: the edge's first vertex is '0'"),
        ("p edge 4 1\ne 1 2x\n", "line 2: the edge's second vertex is '2x'"),
        ("p edge 4000000000 1\ne 1 2\n", "line 1: the number of vertices is '4000000000'"),
        ("p edge 4 99999999999\ne 1 2\n", "cut short"),
        ("e 1 2\np edge 2 1\n", "line 1: an edge or a list comes before"),
        ("p edge 2 0\np edge 2 0\n", "line 2: a second problem line"),
        ("p cnf 2 1\n", "line 1: the problem is 'cnf'"),
        ("p edge 2 1\nq 1 2\n", "line 2: the line starts with 'q'"),
        ("c nothing\n", "no problem line"),
        (b"11\np edge 9 0\n\0\0", "cut short: 9 vertices take 10 bytes"),
        (b"18\np edge 19000000 0\n\0\0", "cut short"),
        (b"99\np edge 9 0\n", "cut short in its preamble"),
    ],
)
def test_a_bad_dimacs_file_is_refused_with_place_and_cause(saved, content, message):
    with pytest.raises(swo.InputError, match=f"bad.col: .*{message}"):
        swo.read(saved("bad.col", content))


def test_a_header_may_count_each_edge_twice(saved):
    assert swo.read(saved("twice.col", SQUARE.replace("4 4", "4 8"))).edge_count == 4


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"due": 60', '"deu": 60', "task 'Primer': unknown key 'deu'; did you mean 'due'"),
        ('"setups"', '"setup"', "unknown key 'setup'; did you mean 'setups'"),
        ('"version": 1', '"version": 3', "swo-scheduling version 3"),
        ('"swo-scheduling"', '"other"', "format is 'other'"),
        ('"Mixer 2": 50', '"Mixer 3": 50', "task 'Brick': unknown line 'Mixer 3'"),
        ('"duration": 45', '"duration": NaN', "task 'Ceiling': duration is nan"),
        ('"duration": 45', '"duration": 45, "duration": 5', "'duration' stands twice in .*'Ceiling'"),
        ('"Barn"', '"Brick"', "2 tasks are named 'Brick'"),
        ('"name": "Barn", ', "", r"tasks\[3\] has no 'name'"),
        ('"due": 60,', '"due": 60', "line 6, column .*not valid JSON"),
        (PLANT[300:], "", "cut short"),
        ("45", "[" * 100_000, "nested too deeply"),
        ("45", "9" * 5000, "thousands of digits"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_plant_file_is_refused_with_place_and_cause(saved, old, new, message):
    with pytest.raises(swo.InputError, match=f"bad.json: .*{message}"):
        swo.read(saved("bad.json", PLANT.replace(old, new)))


@given(
    st.sampled_from([*(text.encode() for text in (SQUARE, PLANT, METIS, MATRIX, SNAP)), b"11\np edge 3 2\n\0\x80\x40"]),
    st.lists(
        st.tuples(st.integers(0, 999), st.integers(0, 4), st.sampled_from(b'\0\n 019-."[]{},ep\xff')),
        max_size=3,
    ),
)
def test_a_mangled_file_is_read_or_refused_but_never_crashes(tmp_path_factory, content, edits):
    for place, dropped, byte in edits:
        place %= len(content)
        content = content[:place] + bytes([byte]) + content[place + dropped :]
    path = tmp_path_factory.getbasetemp() / "mangled"
    path.write_bytes(content)
    with warnings.catch_warnings(action="ignore"), contextlib.suppress(swo.InputError):
        assert swo.solve(swo.read(path), iterations=1).iterations == 1


@pytest.mark.parametrize("name", ["g.col", "g.col.b", "g.col.gz", "g.col.b.xz"])
def test_a_graph_survives_writing(tmp_path, name):
    problem = random_graph(37, 0.3)
    with pytest.warns(swo.InputWarning, match="no names"):
        swo.write(problem, tmp_path / name)
    again = swo.read(tmp_path / name)
    assert sorted(map(sorted, again._pairs.tolist())) == problem._pairs.tolist()
    assert len(again.vertices) == 37


def test_a_plant_and_its_result_survive_writing(tmp_path):
    problem = random_plant(12, 3, seed=1)
    result = swo.solve(problem, iterations=5)
    swo.write(problem, tmp_path / "plant.json")
    swo.write(result, tmp_path / "result.json")
    assert swo.read(tmp_path / "plant.json") == problem
    again = swo.read(tmp_path / "result.json")
    assert (again.solution, str(again)) == (result.solution, str(result))


def test_the_result_file_has_the_stated_shape(saved, tmp_path):
    swo.write(swo.solve(swo.read(saved("square.col", SQUARE))), tmp_path / "out.json")
    document = json.loads((tmp_path / "out.json").read_text())
    assert document.pop("seconds") > 0
    assert sorted(document.pop("solution")["colors"]) == ["1", "2", "3", "4"]
    assert document == {
        **{"format": "swo-result", "version": 1, "problem": "coloring", "method": "auto", "seed": 0},
        **{
            "workers": 1,
            "status": "optimal",
            "stop": "optimal",
            "objective": 2,
            "lower_bound": 2,
            "iterations": 1,
        },
    }


def test_a_failed_write_leaves_the_earlier_file_whole(base, saved, tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    path = saved("out.json", "earlier")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(swo.InputError, match="No space left"):
        swo.write(base, path)
    assert (path.read_text(), list(tmp_path.iterdir())) == ("earlier", [path])


def test_writing_keeps_a_link_and_its_targets_permissions(base, saved, tmp_path):
    target, link = saved("target.json", "earlier"), tmp_path / "link.json"
    target.chmod(0o640)
    link.symlink_to(target)
    swo.write(base, link)
    assert (link.is_symlink(), target.stat().st_mode & 0o777, swo.read(target)) == (True, 0o640, base)


def test_names_that_would_collide_in_a_file_are_refused(tmp_path):
    with pytest.raises(swo.InputError, match="read the same"):
        swo.write(swo.solve(swo.ColoringProblem([(1, "1")])), tmp_path / "out.json")
