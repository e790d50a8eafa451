"""What the compiled readers of graph files share."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.string cimport memchr

import numpy as np

from swo.errors import InputError, show

# One more digit after this still fits 64 bits.
cdef int64_t LONGEST_NUMBER = 10**17
cdef int64_t PAIRS_BETWEEN_POLLS = 1 << 16


cdef inline bint is_space(char letter) noexcept:
    return letter == b" " or b"\t" <= letter <= b"\r"


@cython.final
cdef class Scanner(Arena):
    def __init__(self, bytes text):
        self.text = text
        self.at = text  # On its own: in a chain of assignments, Cython 3.1 takes the address of the object.
        self.line_end = self.at
        self.text_end = self.at + len(text)

    cdef bint next_line(self) noexcept:
        cdef const char* start = self.line_end + (self.line_number > 0)
        if start >= self.text_end:
            return False
        self.at = start
        self.line_end = <const char*>memchr(start, b"\n", self.text_end - start)
        if self.line_end == NULL:
            self.line_end = self.text_end
        self.line_number += 1
        return True

    cdef inline char peek(self) noexcept:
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
        self.require_word(what)
        cdef const char* start = self.at
        cdef int64_t value = self.digits()
        if not least <= value <= most:
            self.at = start
            found = show(self.word().decode(errors="replace"))
            self.fail(f"{what} is {found}; expected a whole number from {least} to {most}")
        return value

    cdef int64_t plain_integer(self) noexcept:
        cdef char first = self.peek()
        cdef const char* start = self.at
        cdef int64_t value = self.digits()
        return value if first and (first != b"0" or self.at == start + 1) else -1

    cdef int skip_number(self, str what) except -1:
        self.require_word(what)
        self.skip_word()
        return 0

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
    def __init__(self):
        self.array = np.empty((0, 2), np.int32)

    cdef int add(self, int32_t one, int32_t other) except -1:
        if self.count == self.room:
            self.room += 4096 + self.room // 4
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
