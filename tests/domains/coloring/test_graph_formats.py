"""METIS, Matrix Market, edge lists, enrolments, and colourings as CSV."""

import csv
import warnings
from itertools import pairwise

import pytest

import swo


def edges(problem):
    return sorted(sorted(problem.vertices[end] for end in pair) for pair in {*map(frozenset, problem._pairs.tolist())})


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("g.graph", "% a path\n3 2\n2\n1 3\n% between\n2\n"),
        ("g.graph", "3 2 111 2\n9 5 5 2 7\n9 5 5 1 7 3 7\n9 5 5 2 7"),
        ("g.graph", "3 4\n2\n1 3\n2\n"),
        ("metis.txt", "3 2\n2\n1 3\n2\n"),
        ("g.mtx", "%%MatrixMarket matrix coordinate pattern symmetric\n% note\n3 3 3\n2 1\n3 2\n3 3\n"),
        ("g.mtx", "%MatrixMarket matrix coordinate complex general\n3 3 2\n1 2 1 0\n2 3 1e-3 0\n"),
        ("g.col", "3 2\n1 2\n2 3\n"),
        ("g.txt", "# note\n1 2\n\n3   2\n2 1\n"),
        ("g.edgelist", "1 2 {}\n2 3 {'weight': 4, 'kind': 'x'}\n"),
        ("out.path", "% sym weighted\n% 2 3 3\n1 2 0.5\n2 3 0.25\n"),
        ("g.csv", "1,2\n2,3\n"),
        ("g.csv", "Source;Target;Weight\n1;2;0,5\n;;\n2;3;\n"),
        ("g.csv", 'left town, right town\n"1", "2"\n2, 3\n'),
        ("g.csv", "weight,Target,Source\n7,2,1\n7,3,2\n"),
        ("g.csv", "sep=;\n1;2\n2;3\n"),
        ("g.tsv", "1\t2\t7\n2\t3\t7\n"),
        ("g.txt", "# FromNodeId\tToNodeId\n1\t2\n2\t3\n"),
        ("g.csv", "from_town,to_town,km\n1,2,7\n2,3,7\n"),
    ],
)
def test_one_path_in_many_forms(saved, name, content):
    assert edges(swo.read(saved(name, content))) == [[1, 2], [2, 3]]


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("g.txt", "007 7\n", [["007", "7"]]),
        ("g.txt", "-1 12345678901\n", [[-1, 12345678901]]),
        ("g.txt", "a b\nb c\n", [["a", "b"], ["b", "c"]]),
        ("g.csv", 'from,to\nNew York,"Köln, DE"\n#1,New York\n', [["#1", "New York"], ["Köln, DE", "New York"]]),
        ("g.txt", "node1 node2\nnode2 node3\n", [["node1", "node2"], ["node2", "node3"]]),
        ("g.tsv", "Room 1\tRoom 2\n", [["Room 1", "Room 2"]]),
        ("g.konect", "% bip unweighted\n1 1\n1 2\n", [["L1", "R1"], ["L1", "R2"]]),
        ("g.stu", "01 02 03\n\n03 04 03\n05\n", [["01", "02"], ["01", "03"], ["02", "03"], ["03", "04"]]),
    ],
)
def test_vertices_keep_the_names_of_the_file(saved, name, content, expected):
    assert edges(swo.read(saved(name, content))) == expected


def test_a_name_spelt_two_ways_gets_a_warning(saved):
    with pytest.warns(swo.InputWarning, match="'Bonn' and 'BONN'"):
        assert len(swo.read(saved("g.csv", "Ulm,Bonn\nBONN,Kiel\n")).vertices) == 4


def test_isolated_vertices_are_kept(saved):
    assert len(swo.read(saved("g.graph", "4 1\n\n3\n2")).vertices) == 4
    assert len(swo.read(saved("g.stu", "a b\nc\n")).vertices) == 3


def test_a_first_line_that_may_be_counts_is_not_taken_in_silence(saved):
    path = saved("g.txt", "5 4\n1 2\n2 3\n3 4\n1 5\n")
    with pytest.warns(swo.InputWarning, match="counted-edgelist"):
        assert swo.read(path).edge_count == 5
    assert swo.read(path, "counted-edgelist").edge_count == 4


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("g.graph", "3 2\n2\n1 3\n", "cut short"),
        ("g.graph", "3 2\n2\n1 4\n2\n", "line 3: a neighbour is '4'"),
        ("g.graph", "2 1\n2\n1\n1\n", "line 4: the header states 2 vertices"),
        ("g.graph", "2 1 1\n2 5\n1", "line 3: the edge's weight is missing: the file is cut short"),
        ("g.graph", "2 1 7\n", "line 1: expected a header"),
        ("g.graph", "3000000000 1\n", "line 1: the number of vertices"),
        ("g.mtx", "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 1\n", "cut short"),
        ("g.mtx", "%%MatrixMarket matrix coordinate real general\n3 3 1\n1 2", "line 3: the value is missing"),
        ("g.mtx", "%%MatrixMarket matrix coordinate real general\n3 2 1\n1 3 1\n", "line 3: the column is '3'"),
        ("g.mtx", "%%MatrixMarket matrix coordinate real symmetric\n3 2 0\n", "must be square"),
        ("g.mtx", "%%MatrixMarket matrix array real general\n2 2\n1\n", "cut short"),
        ("g.mtx", "%%MatrixMarket vector array real general\n1\n1\n", "line 1: the banner says"),
        ("g.col", "3 3\n1 2\n2 3\n", "cut short"),
        ("g.col", "3 2\n1 2\n2 4\n", "edge 2 is"),
        ("g.txt", "# Nodes: 3 Edges: 3\n1 2\n2 3\n", "cut short"),
        ("g.txt", "% sym unweighted\n% 3 3 3\n1 2\n2 3\n", "cut short"),
        ("g.txt", "1 2\n3", "line 2: expected two vertices"),
        ("g.txt", "1 2\n3 4 5 6\n", "line 2: 4 columns"),
        ("g.csv", "1,2,5\n3,,4\n", "line 2: expected two vertices"),
        ("g.csv", b"a,b\nK\xf6ln,\0b\n", "line 2: byte 0xf6 is not UTF-8"),
        ("g.crs", "0001 252\n", "cannot tell the file's format"),
        ("c.csv", "vertex,color\n1,0\n1,1\n", "line 3: vertex '1' has a colour already"),
        ("c.csv", "vertex,color\n1,red\n", "line 2: the colour of vertex '1' is 'red'"),
    ],
)
def test_a_bad_file_is_refused_with_place_and_cause(saved, name, content, message):
    with pytest.raises(swo.InputError, match=f"{name}: .*{message}"):
        swo.read(saved(name, content))


def test_a_symmetric_matrix_has_both_triangles_in_its_rows(saved):
    path = saved("m.mtx", "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n")
    assert swo.read(path, elements="columns").edge_count == 1


def test_lists_in_a_dimacs_file_count_their_colours_from_one(saved):
    assert swo.color(swo.read(saved("g.col", "p edge 2 1\ne 1 2\nf 1 3 4\nf 2 3\n"))) == {1: 3, 2: 2}


def test_a_colouring_survives_csv_and_no_cell_is_a_formula(tmp_path):
    names = ["=1+1", "'=x", "@a", "-b", -5, 'say "hi", then', "Köln", "#7", "'plain"]
    problem = swo.ColoringProblem(pairwise(names))
    swo.write(swo.solve(problem), tmp_path / "out.csv")
    with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        cells = [row[0] for row in csv.reader(file)]
    assert cells[:6] == ["vertex", "'=1+1", "''=x", "'@a", "'-b", "'-5"]
    assert swo.check(problem, swo.read(tmp_path / "out.csv")) == swo.Check(True, 2)


@pytest.mark.parametrize("flags", [[], ["--elements", "edges"], ["--distance", "2"], ["--balanced"]])
@pytest.mark.parametrize("output", ["out.csv", "out.json"])
def test_the_command_checks_what_it_wrote(command, saved, tmp_path, flags, output):
    graph = saved("star.txt", "hub a\nhub b\nhub c\nhub d\n")
    assert command("solve", graph, *flags, "--output", tmp_path / output)[0] == 0
    colors = {"": 2, "edges": 4, "2": 5, "--balanced": 3}[flags[-1] if flags else ""]
    assert command("check", graph, tmp_path / output, *flags)[1] == f"valid: {colors} colours\n"


def test_the_public_files_read_to_their_stated_counts(data):
    folder = data / "coloring"
    with (folder / "quirks/expected.csv").open() as quirks, (folder / "index.csv").open() as index:
        rows = [row | {"path": f"quirks/{row['file']}"} for row in csv.DictReader(quirks)]
        rows += [row for row in csv.DictReader(index) if row["path"].startswith("real/")]
    assert len(rows) > 25
    for row in rows:
        with warnings.catch_warnings(action="ignore"):
            problem = swo.read(folder / row["path"])
        assert (len(problem.vertices), problem.edge_count) == (int(row["vertices"]), int(row["distinct_edges"])), row


@pytest.mark.parametrize("name", ["g.col", "g.col.b"])
def test_dimacs_says_that_it_loses_the_limit_on_colours(tmp_path, name):
    with pytest.warns(swo.InputWarning, match="give colors=2 again"):
        swo.write(swo.ColoringProblem([(1, 2)], colors=2), tmp_path / name)


def test_lists_for_vertices_do_not_vanish_in_silence_when_edges_are_coloured(saved):
    with pytest.warns(swo.InputWarning, match="lists of colours"):
        swo.read(saved("g.col", "p edge 2 1\ne 1 2\nf 1 1\n"), elements="edges")


@pytest.mark.parametrize(
    ("name", "text"), [("g.txt", "1.0 nan\n1.0 2.0\n"), ("g.csv", "1,2\n2,NaN\n"), ("g.stu", "1 nan")]
)
def test_nan_among_numbers_is_no_vertex(saved, name, text):
    with pytest.raises(swo.InputError, match="cannot name a vertex"):
        swo.read(saved(name, text))


def test_nan_among_words_is_a_name(saved):
    assert swo.read(saved("g.txt", "Ann Nan\n")).vertices == ("Ann", "Nan")
