"""Random problems, written in each layout as people save it, are read back equal."""

import random

import networkx
import numpy as np
import pandas
import pytest
import scipy.io
from layouts import LAYOUTS, as_csv, bare_matrix, column_for_each_step, essence, labelled_matrix, ticks

import swo
from swo.files.workbooks.book import to_xlsx

NAMED_BY_HEADINGS = (column_for_each_step, ticks, labelled_matrix)
FORMS = {
    "clean": as_csv,
    "semicolons": lambda rows: as_csv(rows, ";", "%d.%m.%Y").encode("utf-8-sig"),
    "UTF-16": lambda rows: as_csv(rows, "\t", "%a %m/%d/%y").replace("\n", "\r\n").encode("utf-16"),
    "months by name": lambda rows: as_csv(rows, ",", "%d %b %Y"),
    "empty rows": lambda rows: as_csv([each for row in rows for each in (row, [""] * len(row), [])]),
    "a title": lambda rows: as_csv([["Plan for the spring"], [], *rows]),
    "a padded title": lambda rows: as_csv([["Plan for the spring", *[""] * (len(rows[0]) - 1)], *rows]),
    "capitals": lambda rows: as_csv([[str(cell).upper() for cell in rows[0]], *rows[1:]]),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_text_files_in_every_form(saved, layout):
    forms = [form for form in FORMS if form != "capitals" or layout not in NAMED_BY_HEADINGS]
    for seed, form in enumerate(2 * forms):
        files, options, problem = layout(random.Random(seed))
        (_, main), *further = [(name, saved(f"{name}.csv", FORMS[form](rows))) for name, rows in files.items()]
        assert essence(swo.read(main, **dict(further), **options)) == essence(problem), (seed, form)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_workbook_and_frames(saved, layout):
    for seed in range(2):
        files, options, problem = layout(random.Random(seed))
        assert essence(swo.read(saved("plan.xlsx", to_xlsx(files)), **options)) == essence(problem), seed
        if layout is not bare_matrix:
            (_, main), *further = [(name, pandas.DataFrame(rows[1:], columns=rows[0])) for name, rows in files.items()]
            assert essence(swo.read(main, **dict(further), **options)) == essence(problem), seed


def with_colons(graph, path):
    path.write_text("".join(f"{vertex}: {' '.join(map(str, graph[vertex]))}\n" for vertex in graph))


def dense(symmetry):
    def write(graph, path):
        scipy.io.mmwrite(path, networkx.to_numpy_array(graph), symmetry=symmetry)

    return write


@pytest.mark.parametrize(
    ("name", "write", "first"),
    [
        ("g.graphml", networkx.write_graphml, 0),
        ("graphml.xml", networkx.write_graphml, 0),
        ("g.gml", networkx.write_gml, 0),
        ("g.adjlist", networkx.write_adjlist, 0),
        ("g.txt", with_colons, 0),
        ("g.g6", networkx.write_graph6, 0),
        ("g.s6", networkx.write_sparse6, 0),
        ("g.mtx", dense("general"), 1),
        ("g.mtx", dense("symmetric"), 1),
    ],
)
def test_the_files_of_graph_libraries(tmp_path, name, write, first):
    for seed in range(5):
        graph = networkx.gnm_random_graph(6 + 15 * seed, 5 + 30 * seed, seed)
        write(graph, tmp_path / name)
        expected = swo.ColoringProblem(np.array(graph.edges) + first, vertices=range(first, len(graph) + first))
        assert essence(swo.read(tmp_path / name)) == essence(expected), seed
