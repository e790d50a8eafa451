"""NumPy's work on long arrays, a chunk at a time, since Ctrl-C waits for a call to end."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

_ROWS = 1 << 17
_SORTED_AT_ONCE = 1 << 20


def of(array: NDArray[Any]) -> Iterator[NDArray[Any]]:
    return (array[first : first + _ROWS] for first in range(0, len(array), _ROWS))


def mapped(
    function: Callable[[NDArray[Any]], Any], array: NDArray[Any], dtype: DTypeLike, out: NDArray[Any] | None = None
) -> NDArray[Any]:
    """function(array), for one that works row by row."""
    result = np.empty((len(array), *np.shape(function(array[:0]))[1:]), dtype) if out is None else out
    for source, target in zip(of(array), of(result), strict=True):
        target[:] = function(source)
    return result


def selected(array: NDArray[Any], wanted: NDArray[np.bool_]) -> NDArray[Any]:
    """array[wanted]."""
    result, filled = np.empty((np.count_nonzero(wanted), *array.shape[1:]), array.dtype), 0
    for source, mask in zip(of(array), of(wanted), strict=True):
        rows = source.compress(mask, axis=0)
        result[filled : filled + len(rows)] = rows
        filled += len(rows)
    return result


def joined(first: NDArray[Any], second: NDArray[Any]) -> NDArray[Any]:
    result = np.empty((len(first) + len(second), *first.shape[1:]), first.dtype)
    for part, place in ((first, result[: len(first)]), (second, result[len(first) :])):
        for source, target in zip(of(part), of(place), strict=True):
            target[:] = source
    return result


def keys(highs: NDArray[Any], lows: NDArray[Any]) -> NDArray[np.int64]:
    """One number for each two, which sorts as they do."""
    joined: NDArray[np.int64] = highs.astype(np.int64) << 32 | lows
    return joined


def sort(values: NDArray[Any]) -> None:
    if len(values) <= _SORTED_AT_ONCE:
        values.sort()
        return
    half = len(values) // 2
    values.partition(half)
    sort(values[:half])
    sort(values[half:])


def distinct(values: NDArray[Any]) -> NDArray[Any]:
    """Each once, in rising order. It sorts `values` in place."""
    sort(values)
    is_first = np.ones(len(values), bool)
    is_first[1:] = values[1:] != values[:-1]
    return selected(values, is_first)
