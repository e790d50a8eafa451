from libc.stdint cimport int64_t

# A row of a ShopArrays' links.
ctypedef struct Link:
    int64_t before
    int64_t after
    int64_t lag
    int64_t from_start
    int64_t to_end
