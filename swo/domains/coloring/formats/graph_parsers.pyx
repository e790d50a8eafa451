"""The compiled halves of the readers of graph files."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport INT32_MAX, INT64_MAX, int32_t, int64_t, uint8_t
from libc.string cimport memchr

from swo.arena cimport Arena

import numpy as np

from swo.domains.coloring.model.numbering import MOST_VERTICES
from swo.errors import InputError, show

# One more digit after this still fits 64 bits.
cdef int64_t LONGEST_NUMBER = 10**17
cdef int64_t MOST_COUNT = 10**16
cdef int64_t PAIRS_BETWEEN_POLLS = 1 << 16


cdef inline bint is_space(char letter) noexcept:
    return letter == b" " or b"\t" <= letter <= b"\r"


@cython.final
cdef class Scanner(Arena):
    # Reads text, as files.text normalizes it, by lines and by words within a line.
    cdef bytes text
    cdef const char* at
    cdef const char* line_end
    cdef const char* text_end
    cdef int64_t line_number

    def __init__(self, bytes text):
        self.text = text
        self.at = text  # On its own: in a chain of assignments, Cython 3.1 takes the address of the object.
        self.line_end = self.at
        self.text_end = self.at + len(text)

    cdef bint next_line(self) noexcept:
        """Moves to the next line, blank or not; False at the end of the text."""
        cdef const char* start = self.line_end + (self.line_number > 0)
        if start >= self.text_end:
            return False
        self.at = start
        self.line_end = <const char*>memchr(start, b"\n", self.text_end - start)
        if self.line_end == NULL:
            self.line_end = self.text_end
        self.line_number += 1
        return True

    cdef bint next_data_line(self) noexcept:
        while self.next_line():
            if self.peek() not in b"\0%#":
                return True
        return False

    cdef inline char peek(self) noexcept:
        """The first character of the next word, or 0 at the end of the line."""
        while self.at < self.line_end and is_space(self.at[0]):
            self.at += 1
        if self.at == self.line_end:
            return 0
        if self.at[0] == 0:  # It must not pass for the end of the line.
            return b"?"
        return self.at[0]

    cdef void skip_word(self) noexcept:
        self.peek()
        while self.at < self.line_end and not is_space(self.at[0]):
            self.at += 1

    cdef bytes word(self):
        self.peek()
        cdef const char* start = self.at
        self.skip_word()
        return start[:self.at - start]

    cdef int64_t integer(self, str what, int64_t least, int64_t most) except -1:
        """`what` names the number in the error, should it be missing or outside least .. most."""
        self.require_word(what)
        cdef const char* start = self.at
        cdef int64_t value = self.digits()
        if not least <= value <= most:
            self.at = start
            found = show(self.word().decode(errors="replace"))
            self.fail(f"{what} is {found}; expected a whole number from {least} to {most}")
        return value

    cdef int64_t plain_integer(self) noexcept:
        """The next word if it is digits alone, with no leading zero; else -1."""
        cdef char first = self.peek()
        cdef const char* start = self.at
        cdef int64_t value = self.digits()
        return value if first and (first != b"0" or self.at == start + 1) else -1

    cdef int skip_number(self, str what) except -1:
        self.require_word(what)
        self.skip_word()
        return 0

    cdef object weight(self, str what):
        """Any number. The model says which of them make sense."""
        self.require_word(what)
        word = self.word()
        try:
            return int(word) if word.isdigit() else float(word)
        except ValueError:
            self.fail(f"{what} is {show(word.decode(errors='replace'))}; expected a number")

    cdef inline int require_word(self, str what) except -1:
        if not self.peek():
            self.fail(f"{what} is missing" + (": the file is cut short" if self.at == self.text_end else ""))
        return 0

    cdef inline int64_t digits(self) noexcept:
        """The value of the word that starts here, or -1 unless it is digits alone."""
        cdef const char* digit = self.at
        cdef int64_t value = 0
        while digit < self.line_end and b"0" <= digit[0] <= b"9" and value < LONGEST_NUMBER:
            value = 10 * value + (digit[0] - 48)
            digit += 1
        self.at = digit
        return value if digit == self.line_end or is_space(digit[0]) else -1

    cdef int fail(self, str message) except -1:
        raise InputError(f"line {self.line_number}: {message}")


@cython.final
cdef class PairList:
    # A growing (m, 2) array.
    cdef Arena arena
    cdef object array
    cdef int32_t* ends
    cdef int64_t count
    cdef int64_t room

    def __init__(self):
        self.array = np.empty((0, 2), np.int32)

    cdef int add(self, int32_t one, int32_t other) except -1:
        if self.count == self.room:
            self.room += 4096 + self.room // 16
            self.array.resize((self.room, 2), refcheck=False)
            self.arena = Arena()
            self.ends = <int32_t*>self.arena.borrow(self.array, "int32")
        self.ends[2 * self.count] = one
        self.ends[2 * self.count + 1] = other
        self.count += 1
        if not self.count & (PAIRS_BETWEEN_POLLS - 1):
            PyErr_CheckSignals()
        return 0

    cdef object finished(self):
        self.room = self.count
        self.array.resize((self.count, 2), refcheck=False)
        return self.array


def parse_dimacs(bytes text, list weights=None):
    """The counts of vertices and edges that the header states, the edges, the lists of colours, and the kinds
    of line left out. Here and below, the edges' weights are added to `weights`, if that is given.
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
            if weights is not None:
                weights.append(scanner.weight("the edge's weight") if scanner.peek() or "band" in ignored else None)
            continue
        word = scanner.word().decode(errors="replace").lower()
        if word == "p" and size < 0:
            word = scanner.word().decode(errors="replace").lower() if scanner.peek() > b"9" else "edge"
            if word == "band":
                ignored.add(word)
            elif word not in ("edge", "edges", "col", "clq"):
                scanner.fail(f"the problem is {show(word)}; expected a graph, 'p edge VERTICES EDGES'")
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


def parse_metis(bytes text, list weights=None):
    """The header's counts of vertices and edges, how many vertices have a line, and every neighbour listed."""
    cdef Scanner scanner = Scanner(text)
    cdef PairList pairs = PairList()
    cdef int64_t size, claimed, layout = 0, vertex_weights = 1, vertex = 0
    if not scanner.next_data_line():
        raise InputError("there is no header line, 'VERTICES EDGES'")
    size = scanner.integer("the number of vertices", 0, MOST_VERTICES)
    claimed = scanner.integer("the number of edges", 0, MOST_COUNT)
    if scanner.peek():
        layout = scanner.integer("the header's format code", 0, 111)
    if scanner.peek():
        vertex_weights = scanner.integer("the number of weights a vertex", 0, 1000)
    if layout % 10 > 1 or layout // 10 % 10 > 1 or scanner.peek():
        scanner.fail("expected a header of 'VERTICES EDGES', and at most a format code of 0s and 1s and a count")
    while scanner.next_line():
        if scanner.peek() == b"%" or (vertex == size and not scanner.peek()):
            continue
        if vertex == size:
            scanner.fail(f"the header states {size:,} vertices, and this is one more")
        for _ in range(layout // 100 + layout // 10 % 10 * vertex_weights):
            scanner.skip_number("the vertex's weight")
        while scanner.peek():
            pairs.add(vertex, scanner.integer("a neighbour", 1, size) - 1)
            if weights is not None:
                weights.append(scanner.weight("the edge's weight") if layout % 10 else None)
            elif layout % 10:
                scanner.skip_number("the edge's weight")
        vertex += 1
    return size, claimed, vertex, pairs.finished()


def parse_coordinates(bytes text, bint has_values, list weights=None):
    """The counts of rows and columns, and the entries."""
    cdef Scanner scanner = Scanner(text)
    cdef PairList pairs = PairList()
    cdef int64_t rows, columns, claimed, row
    if not scanner.next_data_line():
        raise InputError("the file is cut short: there is no line 'ROWS COLUMNS ENTRIES'")
    rows = scanner.integer("the number of rows", 0, MOST_VERTICES)
    columns = scanner.integer("the number of columns", 0, MOST_VERTICES)
    claimed = scanner.integer("the number of entries", 0, MOST_COUNT)
    while scanner.next_data_line():
        row = scanner.integer("the row", 1, rows)
        pairs.add(row - 1, scanner.integer("the column", 1, columns) - 1)
        if weights is not None:
            weights.append(scanner.weight("the value") if has_values else None)
        elif has_values:
            scanner.skip_number("the value")
    return rows, columns, claimed, pairs.finished()


def parse_numbered_edges(bytes text):
    """The first two columns, if they are plain whole numbers and all lines have as many columns. Else None."""
    cdef Scanner scanner = Scanner(text)
    cdef PairList pairs = PairList()
    cdef int64_t one, other
    cdef int32_t extra, first_extra = -1
    while scanner.next_data_line():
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
