cimport cython
from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena


@cython.final
cdef class Scanner(Arena):
    # Reads text, as files.text normalizes it, by lines and by words within a line.
    cdef bytes text
    cdef const char* at
    cdef const char* line_end
    cdef const char* text_end
    cdef int64_t line_number

    # Moves to the next line, blank or not; False at the end of the text.
    cdef bint next_line(self) noexcept
    # The first character of the next word, or 0 at the end of the line.
    cdef char peek(self) noexcept
    cdef void skip_word(self) noexcept
    cdef bytes word(self)
    # `what` names the number in the error, should it be missing or outside least .. most.
    cdef int64_t integer(self, str what, int64_t least, int64_t most) except -1
    # The next word if it is digits alone, with no leading zero; else -1.
    cdef int64_t plain_integer(self) noexcept
    cdef int skip_number(self, str what) except -1
    cdef int require_word(self, str what) except -1
    cdef int64_t digits(self) noexcept
    cdef int fail(self, str message) except -1


@cython.final
cdef class PairList:
    # A growing (m, 2) array.
    cdef Arena arena
    cdef object array
    cdef int32_t* ends
    cdef int64_t count
    cdef int64_t room

    cdef int add(self, int32_t one, int32_t other) except -1
    cdef object finished(self)
