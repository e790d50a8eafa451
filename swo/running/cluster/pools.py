"""A concurrent.futures.Executor or a Dask client, behind one face whose calls do not hang on the network."""

import logging
import pickle
import time
import warnings
from collections.abc import Callable, Collection, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor, wait
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from threading import Event, Thread
from typing import Any, Self

from swo import extras, validate
from swo.errors import InputError
from swo.machine import usable_cores
from swo.running.options import Options
from swo.running.run import searches_at_once

POLL_SECONDS = 0.025
_CONNECT_SECONDS = 4
_SECONDS_BETWEEN_LOOKS = 0.5
_SECONDS_FOR_A_LOOK = 2
_SECONDS_WITHOUT_WORKERS = 10


class Pool(AbstractContextManager["Pool"]):
    pickler: Any = pickle.Pickler

    def __init__(self, executor: Any) -> None:
        self._executor = executor

    def __exit__(self, *_: object) -> None:
        pass

    @property
    def size(self) -> int:
        """How many calls it runs at a time. The standard executors have no public way to tell."""
        return getattr(self._executor, "_max_workers", None) or usable_cores()

    def at_once(self, problem: Any, options: Options, wanted: int) -> int:
        """How many searches to hand it at a time. Those on this machine share its cores."""
        if isinstance(self._executor, ThreadPoolExecutor | ProcessPoolExecutor):
            return searches_at_once(problem, options, wanted)
        return wanted

    @property
    def trouble(self) -> str | None:
        """Why calls will never end, where they do not fail by themselves."""
        return None

    def share(self, payload: bytes) -> Any:
        """Something to pass in a payload's place, if the pool can deliver that just once to each worker."""
        return None

    def submit(self, slot: int | None, function: Callable[..., Any], *arguments: Any) -> Future[Any]:
        """Calls in different slots had better run side by side. A refusal comes back as the future's exception."""
        try:
            return self._submit(slot, function, arguments)
        except Exception as error:
            refused: Future[Any] = Future()
            refused.set_exception(error)
            return refused

    def _submit(self, slot: int | None, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Future[Any]:
        future: Future[Any] = self._executor.submit(function, *arguments)
        return future


class DaskPool(Pool):
    """Dask waits for ever for workers to come back, so a thread keeps an eye on them."""

    def __init__(self, client: Any) -> None:
        super().__init__(client)
        self.pickler = extras.load("cloudpickle", extra="dask", purpose="a cluster").Pickler
        self._threads: list[str] = []  # a worker's address for each
        self._seen_at = time.monotonic()
        self._has_looked, self._is_closed = Event(), Event()
        self._futures: set[Any] = set()

    def __enter__(self) -> Self:
        Thread(target=self._watch, name="swo-cluster", daemon=True).start()
        self._has_looked.wait(_SECONDS_FOR_A_LOOK)
        return self

    def __exit__(self, *_: object) -> None:
        self._is_closed.set()
        for future in list(self._futures):
            with suppress(Exception):  # The cluster may be gone.
                future.release()

    @property
    def size(self) -> int:
        return max(1, len(self._threads))

    @property
    def trouble(self) -> str | None:
        if self._executor.status in ("closing", "closed"):
            return "its client has closed"
        if time.monotonic() - self._seen_at > _SECONDS_WITHOUT_WORKERS:
            return f"it has had no worker for {_SECONDS_WITHOUT_WORKERS} s"
        return None

    def share(self, payload: bytes) -> Any:
        """As a task and not scattered, so that the scheduler can deliver it again after any loss."""
        with suppress(Exception), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            return self._executor.submit(bytes, payload, pure=False)
        return None

    def _submit(self, slot: int | None, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Future[Any]:
        threads = self._threads
        wish = {}
        if slot is not None and threads:
            wish = {"workers": [threads[slot % len(threads)]], "allow_other_workers": True}
        remote = self._executor.submit(function, *arguments, pure=False, **wish)
        local: Future[Any] = Future()
        self._futures.add(remote)

        def fetch() -> None:
            try:
                local.set_result(remote.result())
            except BaseException as error:
                with suppress(Exception):  # The caller may have cancelled it.
                    local.set_exception(RuntimeError(str(error) or type(error).__name__))
            self._futures.discard(remote)

        def start_fetch(_: object) -> None:
            """Dask runs all such callbacks on one thread, which a fetch from a dying worker would hold up."""
            if not self._is_closed.is_set():
                Thread(target=fetch, daemon=True).start()

        remote.add_done_callback(start_fetch)
        return local

    def _watch(self) -> None:
        while not self._is_closed.is_set():
            with suppress(Exception):  # Silence is what counts.
                counts = sorted(self._executor.nthreads().items())
                most = max((count for _, count in counts), default=0)
                self._threads = [address for turn in range(most) for address, count in counts if turn < count]
                self._seen_at = time.monotonic() if self._threads else self._seen_at
            self._has_looked.set()
            self._is_closed.wait(_SECONDS_BETWEEN_LOOKS)


def pool_of(executor: Any) -> Pool:
    if isinstance(executor, Executor):
        return Pool(executor)
    if not all(hasattr(executor, method) for method in ("submit", "nthreads", "scatter")):
        validate.refuse("executor", executor, "a concurrent.futures.Executor or a dask.distributed.Client")
    return DaskPool(executor)


@contextmanager
def connected(address: str) -> Iterator[Any]:
    """A client of the Dask scheduler there."""
    logging.disable()  # Dask logs tracebacks of the failures that a run reports in a line.
    with ExitStack() as stack:
        stack.callback(logging.disable, logging.NOTSET)
        distributed = extras.load("distributed", extra="dask", purpose="--scheduler")
        client = distributed.Client.__new__(distributed.Client)
        try:
            client.__init__(address.strip() or "tcp://", timeout=_CONNECT_SECONDS, set_as_default=False)
        except Exception as error:  # Its transports each have their own.
            client.status = "closed"  # Or else, once collected, it would try to close for seconds, with a traceback.
            raise InputError(f"cannot reach a Dask scheduler at {address!r}: {error}") from error
        try:
            yield client
        finally:
            with suppress(Exception):
                client.close(timeout=2)


def finished(futures: Collection[Future[Any]]) -> list[Future[Any]]:
    """Waits a moment for one. wait() itself overlooks those that an executor cancelled as it shut down."""
    if not any(future.done() for future in futures):
        wait(futures, POLL_SECONDS, FIRST_COMPLETED)
    return [future for future in futures if future.done()]


def failure_of(future: Future[Any]) -> str | None:
    """Why a future that is done has no answer."""
    if future.cancelled():
        return "its work was cancelled"
    error = future.exception()
    return None if error is None else str(error) or type(error).__name__
