from libc.stdint cimport int64_t


cdef extern from *:
    const int64_t NEVER "(1LL << 61)"  # a time that no schedule reaches, as in prepare/units.py
    const int64_t LARGEST_FAULT "(1LL << 40)"  # what one broken rule counts at most, so that their sum cannot overflow
