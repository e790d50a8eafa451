from libc.stdint cimport int64_t


cdef extern from *:
    const int64_t NEVER "(1LL << 61)"  # a time that no schedule reaches, as in prepare/units.py
