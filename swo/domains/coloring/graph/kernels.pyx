"""Picks the kernels for this processor. SWO_KERNEL=portable forces the fallback."""

import os

cdef extern from "choice.h":
    const char* SWO_VECTOR_NAME
    const Kernels swo_portable_kernels
    const Kernels* swo_vector_kernels()

if swo_vector_kernels() == NULL or os.environ.get("SWO_KERNEL") == "portable":
    kernels = swo_portable_kernels
    NAME = "portable"
else:
    kernels = swo_vector_kernels()[0]
    NAME = SWO_VECTOR_NAME.decode("ascii")
