"""What travels to and from an executor's workers. The problem goes once, and all else refers to it."""

import io
import pickle
import time
import traceback
from collections import OrderedDict
from dataclasses import dataclass, replace
from math import inf
from threading import Lock
from typing import Any

from swo.domains.registry import kind_of
from swo.errors import InputError
from swo.running.options import Options
from swo.running.run import Run

_MOST_HELD = 2


@dataclass
class _Held:
    payload: bytes
    problem: Any
    deadline: float = inf  # by this process's clock, which need not agree with the caller's


# The problems of the runs that this process has lately worked for, by the run's token.
_held: OrderedDict[str, _Held] = OrderedDict()
_holding = Lock()


def pack(item: Any, pickler: Any = pickle.Pickler, problem: Any = None) -> bytes:
    """Wherever `item` refers to `problem`, only a mark is written."""

    class Marking(pickler):  # type: ignore[misc]
        def persistent_id(self, part: Any) -> str | None:
            return "problem" if part is problem else None

    file = io.BytesIO()
    try:
        (pickler if problem is None else Marking)(file, pickle.HIGHEST_PROTOCOL).dump(item)
    except Exception as error:
        raise InputError(f"an executor needs what can be pickled, but: {error}") from error
    return file.getvalue()


def unpack(payload: bytes, problem: Any) -> Any:
    class Unmarking(pickle.Unpickler):
        def persistent_load(self, mark: Any) -> Any:
            return problem

    return Unmarking(io.BytesIO(payload)).load()


def run_round(token: str, request: bytes, problem_payload: bytes | None, pickler: Any) -> bytes | None:
    """On a worker. Returns a Result or an exception, or None if it lacks the problem.

    So whatever a future itself raises is a failure of the executor.
    """
    try:
        held = _hold(token, problem_payload)
        if held is None:
            return None
        # A user's domain may keep scratch state, which the threads of one worker must not share.
        problem = pickle.loads(held.payload) if kind_of(held.problem).has_state else held.problem
        options, work, seconds_left = unpack(request, problem)
        # A round may have waited in a queue. An earlier one that did not has told the true deadline.
        held.deadline = min(held.deadline, time.monotonic() + seconds_left)
        run = Run(problem, _within(options, held.deadline), work, is_round=True)
        return pack(run.finish(), pickler, problem)
    except (Exception, KeyboardInterrupt) as error:
        return _packed_error(error, pickler)


def forget(token: str) -> None:
    with _holding:
        _held.pop(token, None)


def _hold(token: str, payload: bytes | None) -> _Held | None:
    with _holding:
        if token not in _held and payload is not None:
            _held[token] = _Held(payload, pickle.loads(payload))
            while len(_held) > _MOST_HELD:
                _held.popitem(last=False)
        return _held.get(token)


def _within(options: Options, deadline: float) -> Options:
    if options.time_limit is None:
        return options
    return replace(options, time_limit=max(0, min(options.time_limit, deadline - time.monotonic())))


def _packed_error(error: BaseException, pickler: Any) -> bytes:
    report = "On the worker:\n" + "".join(traceback.format_exception(error))
    vars(error).pop("best_result", None)
    try:
        error.add_note(report)
        payload = pack(error, pickler)
        pickle.loads(payload)
    except Exception:
        return pack(RuntimeError(report))
    return payload
