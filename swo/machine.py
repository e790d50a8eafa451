"""The cores and the memory that this process may use, and its garbage collector."""

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from math import ceil, inf
from pathlib import Path
from typing import NamedTuple

_PROC, _CGROUPS = Path("/proc"), Path("/sys/fs/cgroup")


class Memory(NamedTuple):
    """In bytes. What is reserved and never touched takes addresses, but is not resident."""

    resident: float
    addresses: float


@contextmanager
def collector_paused() -> Iterator[None]:
    """While many objects are made that last, the garbage collector would walk a large problem again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def cores_at_once() -> int:
    """A container may see many cores, and have a quota of few."""
    return ceil(min(usable_cores(), _cpu_quota()))


def memory_used() -> Memory:
    """Zero where the system does not tell."""
    pages = _numbers(_PROC / "self/statm")
    return Memory(pages[1] * _page_size(), pages[0] * _page_size()) if pages else Memory(0, 0)


def memory_left() -> Memory:
    """Infinite where the system does not tell."""
    used = memory_used()
    limits = [limit for name in ("memory.max", "memory.limit_in_bytes") for limit, *_ in _cgroup("memory", name)]
    resident = min(_available(), min(limits, default=inf) - used.resident)
    return Memory(max(0, resident), max(0, _rlimit("RLIMIT_AS") - used.addresses))


def stack_size() -> float:
    """The addresses that a thread takes."""
    return size if (size := _rlimit("RLIMIT_STACK")) < inf else 2 << 20


@cache
def _cpu_quota() -> float:
    older = zip(_cgroup("cpu", "cpu.cfs_quota_us"), _cgroup("cpu", "cpu.cfs_period_us"), strict=False)
    pairs = [*_cgroup("cpu", "cpu.max"), *(quota + period for quota, period in older)]
    return min((quota / period for quota, period in pairs), default=inf)


def _available() -> float:
    with suppress(OSError, KeyError, ValueError):
        sizes = dict(line.split()[:2] for line in (_PROC / "meminfo").read_text().splitlines())
        return 1024 * (int(sizes["MemAvailable:"]) + int(sizes["SwapFree:"]))
    with suppress(AttributeError, OSError, ValueError):
        return os.sysconf("SC_PHYS_PAGES") * _page_size()
    return inf


def _page_size() -> int:
    return os.sysconf("SC_PAGE_SIZE")


def _rlimit(name: str) -> float:
    if sys.platform == "win32":
        return inf
    import resource

    limit = resource.getrlimit(getattr(resource, name))[0]
    return inf if limit == resource.RLIM_INFINITY else limit


def _cgroup(controller: str, name: str) -> list[list[float]]:
    """The numbers in the files of that name, for this process's control group and each one above it."""
    folders: list[Path] = []
    with suppress(OSError, ValueError):
        for line in (_PROC / "self/cgroup").read_text().splitlines():
            _, controllers, path = line.split(":", 2)
            if not controllers or controller in controllers.split(","):
                group = Path(path.lstrip("/"))
                folders += [_CGROUPS / controllers / each for each in (group, *group.parents)]
    return [numbers for folder in folders if (numbers := _numbers(folder / name))]


def _numbers(file: Path) -> list[float]:
    with suppress(OSError, ValueError):
        return [inf if word in ("max", "-1") else int(word) for word in file.read_text().split()]
    return []
