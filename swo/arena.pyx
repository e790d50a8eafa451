"""Memory for code that runs without the GIL."""

from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.object cimport Py_TPFLAGS_HEAPTYPE
from cpython.ref cimport Py_INCREF
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy

import mmap
import threading
from contextlib import suppress

import numpy as np

cdef extern from "portable.h":
    void swo_prefer_huge_pages(void* start, size_t bytes)

cdef extern from *:
    """
    #ifdef __SANITIZE_ADDRESS__  /* Slack for alignment would hide overruns from the sanitizer. */
    #define SWO_ALIGNMENT 1
    #else
    #define SWO_ALIGNMENT 64
    #endif
    """
    const size_t SWO_ALIGNMENT


# From this size a block has pages of its own, which go back to the system with it. glibc would keep up to 32 MiB.
cdef size_t LEAST_MAPPED = 1 << 21
cdef bint CAN_MAP = SWO_ALIGNMENT > 1 and hasattr(mmap, "MAP_PRIVATE")

cdef object _this_thread = threading.local()


def bytes_reserved():
    """By all the arenas that this thread has ever made."""
    return getattr(_this_thread, "reserved", 0)


cdef class _Block:
    cdef void* start

    def __dealloc__(self):
        free(self.start)


cdef void* _address(object array) except NULL:
    cdef Py_buffer view
    PyObject_GetBuffer(array, &view, PyBUF_SIMPLE)
    cdef void* start = view.buf
    PyBuffer_Release(&view)
    return start


cdef class Arena:
    def __cinit__(self):
        self._blocks = []
        # Under the stable ABI our types are heap types, whose deallocator releases the instance's type. A user's
        # subclass is often a static type, which no instance holds a reference to, and would be freed by that.
        if not type(self).__flags__ & Py_TPFLAGS_HEAPTYPE:
            Py_INCREF(type(self))

    cdef void* take(self, int64_t count, size_t item_size) except NULL:
        cdef size_t size = max(count, 1) * item_size + SWO_ALIGNMENT - 1
        cdef void* start = NULL
        if CAN_MAP and size >= LEAST_MAPPED:
            with suppress(OSError, OverflowError):
                block = mmap.mmap(-1, size, mmap.MAP_PRIVATE)
                start = _address(block)
        else:
            block = _Block()
            start = (<_Block>block).start = calloc(size, 1)
        if start == NULL:
            raise MemoryError(f"cannot allocate {count * item_size} bytes")
        swo_prefer_huge_pages(start, count * item_size)
        self._blocks.append(block)
        _this_thread.reserved = bytes_reserved() + count * item_size
        return <void*>((<size_t>start + SWO_ALIGNMENT - 1) // SWO_ALIGNMENT * SWO_ALIGNMENT)

    cdef uint8_t* take_bytes(self, int64_t count) except NULL:
        return <uint8_t*>self.take(count, sizeof(uint8_t))

    cdef int32_t* take_ints(self, int64_t count) except NULL:
        return <int32_t*>self.take(count, sizeof(int32_t))

    cdef int64_t* take_longs(self, int64_t count) except NULL:
        return <int64_t*>self.take(count, sizeof(int64_t))

    cdef uint64_t* take_words(self, int64_t count) except NULL:
        return <uint64_t*>self.take(count, sizeof(uint64_t))

    cdef double* take_doubles(self, int64_t count) except NULL:
        return <double*>self.take(count, sizeof(double))

    cdef void* borrow(self, object array, str dtype) except NULL:
        array = np.ascontiguousarray(array, dtype)
        self._blocks.append(array)
        return _address(array)


cdef object copy_out(const void* items, int64_t count, str dtype):
    array = np.empty(count, dtype)
    memcpy(_address(array), items, array.nbytes)
    return array
