"""The loops of a shop's bounds that run over every task or link."""

from libc.stdint cimport int64_t, uint8_t

from swo.arena cimport Arena, copy_out

from heapq import heappop, heappush

import numpy as np

from swo.domains.scheduling.prepare.units import NEVER


def follow_links(links, earliest, shortest, must_run):
    """Each task's head, earliest end and tail. The links are a ShopArrays', in an order that keeps to them."""
    cdef Arena arena = Arena()
    cdef int64_t index, moment, size = len(earliest)
    cdef int64_t* head = <int64_t*>arena.borrow(earliest.copy(), "int64")
    cdef int64_t* end = <int64_t*>arena.borrow(earliest + shortest, "int64")
    cdef int64_t* tail = arena.take_longs(size)
    cdef const int64_t* duration = <int64_t*>arena.borrow(shortest, "int64")
    cdef const uint8_t* is_needed = <uint8_t*>arena.borrow(must_run, "uint8")
    cdef const Link* rows = <Link*>arena.borrow(links, "int64")
    cdef Link link
    for index in range(len(links)):
        link = rows[index]
        moment = (head if link.from_start else end)[link.before] + link.lag
        if not link.to_end:
            head[link.after] = max(head[link.after], moment)
        end[link.after] = max(end[link.after], moment + (0 if link.to_end else duration[link.after]))
    for index in range(len(links) - 1, -1, -1):
        link = rows[index]
        if is_needed[link.after] and not link.from_start:
            moment = link.lag + tail[link.after] + (0 if link.to_end else duration[link.after])
            tail[link.before] = max(tail[link.before], moment)
    return copy_out(head, size, "int64"), copy_out(end, size, "int64"), copy_out(tail, size, "int64")


def preemptive_makespan(heads, durations, tails):
    """The one-machine bound: Jackson's schedule, which always works on the released task with the longest tail."""
    cdef Arena arena = Arena()
    order = np.argsort(heads, kind="stable")
    cdef int64_t* head = <int64_t*>arena.borrow(np.append(heads[order], NEVER), "int64")
    cdef int64_t* left = <int64_t*>arena.borrow(durations[order], "int64")
    cdef int64_t* tail = <int64_t*>arena.borrow(tails[order], "int64")
    cdef int64_t task, first, now = 0, bound = 0, count = len(order)
    cdef list waiting = []  # a heap of ranks by tail
    by_tail = np.argsort(-tails[order], kind="stable")
    cdef int64_t* ranked = <int64_t*>arena.borrow(by_tail, "int64")
    cdef list ranks = np.argsort(by_tail).tolist()
    for task in range(count + 1):
        while waiting:
            first = ranked[<int64_t>waiting[0]]
            if now + left[first] > head[task]:
                left[first] -= head[task] - now
                break
            now += left[first]
            bound = max(bound, now + tail[first])
            heappop(waiting)
        now = head[task]
        if task < count:
            heappush(waiting, ranks[task])
    return bound
