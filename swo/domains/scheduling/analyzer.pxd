from swo.domains.scheduling.line cimport Line
from swo.domains.scheduling.plant cimport Plant

# Overwrites the blame of the line's tasks, and returns its sum.
cdef double blame_line(Plant plant, const Line* line, double* blame) noexcept nogil
