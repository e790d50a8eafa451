# Blame for lateness, and for running past the least makespan. It passes to predecessors, as in the paper's section 5.
from libc.stdint cimport int32_t, int64_t

from swo.domains.scheduling.search.serial.scheme cimport Timing
from swo.domains.scheduling.search.serial.network cimport FORWARD, Network, Activity
from swo.domains.scheduling.search.serial.tuning cimport MISSED_LIMIT


cdef inline void blame_lateness(Network network, const Timing* table, double* blame) noexcept nogil:
    """A predecessor takes all of a task's blame if it held the task up, and less the longer the task then waited."""
    cdef int32_t number, place, arc, other
    cdef int64_t end, slack, avoidable, goal = (network.least_makespan + table.makespan) // 2
    cdef const Activity* task
    for number in range(network.size):
        end = table.end[number]
        blame[number] = network.makespan_rate * <double>max(0, end + network.tails[number] - goal)
        avoidable = end - max(network.due[number], network.ends[number])
        blame[number] += network.late_rate[number] * <double>max(0, avoidable)
        blame[number] += MISSED_LIMIT * <double>max(0, end - network.latest_end[number])
    for place in range(network.size - 1, -1, -1):
        number = network.sequence[place]
        task = network.ways + table.way[number]
        for arc in range(task.arc_count[FORWARD] if blame[number] else 0):
            other = task.earlier[FORWARD][arc]
            slack = table.end[number] - task.duration - task.lags[FORWARD][arc] - table.end[other]
            end = 1 + network.ways[table.way[other]].duration
            blame[other] = max(blame[other], blame[number] * end / (end + max(0, slack)))
