from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t


cdef class Arena:
    # Base of every class that works without the GIL: its memory is taken up front and lives as long as it.
    cdef char[64] _gap  # Keeps the objects of two threads off one cache line.
    cdef list _blocks

    # Zeroed, and starting on a cache line. Pages that are never touched cost nothing.
    cdef void* take(self, int64_t count, size_t item_size) except NULL
    cdef uint8_t* take_bytes(self, int64_t count) except NULL
    cdef int32_t* take_ints(self, int64_t count) except NULL
    cdef int64_t* take_longs(self, int64_t count) except NULL
    cdef uint64_t* take_words(self, int64_t count) except NULL
    cdef double* take_doubles(self, int64_t count) except NULL

    # The data of a NumPy array, which is kept alive. It is copied only if its type or layout is not dtype's.
    cdef void* borrow(self, object array, str dtype) except NULL


# A NumPy array that holds a copy of the first `count` items.
cdef object copy_out(const void* items, int64_t count, str dtype)
