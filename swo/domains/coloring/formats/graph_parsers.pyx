"""The compiled halves of the METIS, Matrix Market and edge list readers."""

from libc.stdint cimport INT32_MAX, int32_t, int64_t

from swo.domains.coloring.formats.scanner cimport PairList, Scanner

from swo.domains.coloring.model.vertices import MOST_VERTICES
from swo.errors import InputError

cdef int64_t MOST_COUNT = 10**16


cdef bint next_data_line(Scanner scanner) noexcept:
    while scanner.next_line():
        if scanner.peek() not in b"\0%#":
            return True
    return False


def parse_metis(bytes text):
    """The header's counts of vertices and edges, how many vertices have a line, and every neighbour listed."""
    cdef Scanner scanner = Scanner(text)
    cdef PairList pairs = PairList()
    cdef int64_t size, claimed, layout = 0, weights = 1, vertex = 0
    if not next_data_line(scanner):
        raise InputError("there is no header line, 'VERTICES EDGES'")
    size = scanner.integer("the number of vertices", 0, MOST_VERTICES)
    claimed = scanner.integer("the number of edges", 0, MOST_COUNT)
    if scanner.peek():
        layout = scanner.integer("the header's format code", 0, 111)
    if scanner.peek():
        weights = scanner.integer("the number of weights a vertex", 0, 1000)
    if layout % 10 > 1 or layout // 10 % 10 > 1 or scanner.peek():
        scanner.fail("expected a header of 'VERTICES EDGES', and at most a format code of 0s and 1s and a count")
    while scanner.next_line():
        if scanner.peek() == b"%" or (vertex == size and not scanner.peek()):
            continue
        if vertex == size:
            scanner.fail(f"the header states {size:,} vertices, and this is one more")
        for _ in range(layout // 100 + layout // 10 % 10 * weights):
            scanner.skip_number("the vertex's weight")
        while scanner.peek():
            pairs.add(vertex, scanner.integer("a neighbour", 1, size) - 1)
            if layout % 10:
                scanner.skip_number("the edge's weight")
        vertex += 1
    return size, claimed, vertex, pairs.finished()


def parse_coordinates(bytes text, bint has_values):
    """The counts of rows and columns, and the entries."""
    cdef Scanner scanner = Scanner(text)
    cdef PairList pairs = PairList()
    cdef int64_t rows, columns, claimed, row
    if not next_data_line(scanner):
        raise InputError("the file is cut short: there is no line 'ROWS COLUMNS ENTRIES'")
    rows = scanner.integer("the number of rows", 0, MOST_VERTICES)
    columns = scanner.integer("the number of columns", 0, MOST_VERTICES)
    claimed = scanner.integer("the number of entries", 0, MOST_COUNT)
    while next_data_line(scanner):
        row = scanner.integer("the row", 1, rows)
        pairs.add(row - 1, scanner.integer("the column", 1, columns) - 1)
        if has_values:
            scanner.skip_number("the value")
    return rows, columns, claimed, pairs.finished()


def parse_numbered_edges(bytes text):
    """The first two columns, if they are plain whole numbers and all lines have as many columns. Else None."""
    cdef Scanner scanner = Scanner(text)
    cdef PairList pairs = PairList()
    cdef int64_t one, other
    cdef int32_t extra, first_extra = -1
    while next_data_line(scanner):
        one = scanner.plain_integer()
        other = scanner.plain_integer()
        extra = 0
        while scanner.peek():
            scanner.skip_word()
            extra += 1
        first_extra = extra if first_extra < 0 else first_extra
        if min(one, other) < 0 or max(one, other) > INT32_MAX or extra != first_extra:
            return None
        pairs.add(one, other)
    return pairs.finished()
