"""The compiled half of the DIMACS readers."""

from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport INT64_MAX, int32_t, int64_t, uint8_t

from swo.domains.coloring.formats.scanner cimport PairList, Scanner

from swo.domains.coloring.model.vertices import MOST_VERTICES
from swo.errors import InputError, show


def parse_text(bytes text):
    """The counts of vertices and edges that the header states, the edges, the lists of colours, and the kinds
    of line left out.
    """
    cdef Scanner scanner = Scanner(text)
    cdef PairList pairs = PairList()
    cdef int64_t size = -1, claimed = 0, one
    cdef char kind
    allowed, ignored = {}, set()
    while scanner.next_line():
        kind = scanner.peek()
        if kind in b"\0cC#%":
            continue
        if kind in b"eE" and size >= 0:
            scanner.skip_word()
            one = scanner.integer("the edge's first vertex", 1, size)
            pairs.add(one - 1, scanner.integer("the edge's second vertex", 1, size) - 1)
            continue
        word = scanner.word().decode(errors="replace").lower()
        if word == "p" and size < 0:
            if scanner.peek() > b"9":
                read_problem_word(scanner, ignored)
            size = scanner.integer("the number of vertices", 0, MOST_VERTICES)
            claimed = scanner.integer("the number of edges", 0, INT64_MAX // 100)
        elif word == "f" and size >= 0:
            colors = allowed.setdefault(scanner.integer("the vertex", 1, size), [])
            while not colors or scanner.peek():
                colors.append(scanner.integer("an allowed colour", 1, MOST_VERTICES) - 1)
        elif word in ("n", "d", "v", "x"):
            ignored.add(word)
        elif word == "p":
            scanner.fail("a second problem line; a file holds one graph")
        elif word in ("e", "f"):
            scanner.fail("an edge or a list comes before the problem line, 'p edge VERTICES EDGES'")
        else:
            scanner.fail(f"the line starts with {show(word)}; expected c (comment), p (problem) or e (edge)")
    if size < 0:
        raise InputError("there is no problem line, 'p edge VERTICES EDGES'")
    return size, claimed, pairs.finished(), allowed, ignored


cdef int read_problem_word(Scanner scanner, set ignored) except -1:
    word = scanner.word().decode(errors="replace").lower()
    if word == "band":
        ignored.add(word)
    elif word not in ("edge", "edges", "col", "clq"):
        scanner.fail(f"the problem is {show(word)}; expected a graph, 'p edge VERTICES EDGES'")
    return 0


def parse_triangle(bytes data, int32_t size):
    """Row i of the lower triangle takes i // 8 + 1 bytes, high bit first. `data` must hold all rows."""
    cdef const uint8_t* row = data
    cdef PairList pairs = PairList()
    cdef int32_t vertex, other
    for vertex in range(size):
        for other in range(vertex + 1):
            if row[other >> 3] & (0x80 >> (other & 7)):
                pairs.add(vertex, other)
        row += vertex // 8 + 1
        PyErr_CheckSignals()
    return pairs.finished()
