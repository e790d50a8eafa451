"""Makes the move that exchange.pxd prices."""

from swo.domains.scheduling.search.lines.sequence cimport splice


cdef inline int32_t* gather(const LineState* line, int32_t first, int32_t count, int32_t* tasks) noexcept nogil:
    cdef int32_t index
    for index in range(count):
        tasks[index] = line.slots[first + index].task
    return tasks + count


cdef int64_t exchange(Block one, Block other, int32_t* spare) noexcept nogil:
    cdef int32_t* next_task = gather(other.line, other.first, other.count, spare)
    cdef int32_t span = other.first + other.count - one.first
    if one.line == other.line:
        next_task = gather(one.line, one.first + one.count, span - one.count - other.count, next_task)
        gather(one.line, one.first, one.count, next_task)
        return splice(one.line, one.first, span, spare, span)
    gather(one.line, one.first, one.count, next_task)
    return (
        splice(one.line, one.first, one.count, spare, other.count)
        + splice(other.line, other.first, other.count, next_task, one.count)
    )
