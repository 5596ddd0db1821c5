"""Where a batch's rows are worked on: local processes, or a Dask cluster."""

import logging
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, ProcessPoolExecutor, wait
from contextlib import contextmanager, suppress
from typing import Any, Protocol, TypeVar

from ballscrew.errors import InputError
from ballscrew.host.process import tune_process

Key = TypeVar("Key")
Result = TypeVar("Result")

_CONNECT_SECONDS = 10


class Workers(Protocol):
    capacity: int

    def submit(self, task: Callable[[], Result]) -> Future[Result]: ...


def run(
    workers: Workers, tasks: Iterable[tuple[Key, Callable[[], Result]]]
) -> Iterator[tuple[Key, Future[Result]]]:
    """Each task's key and future as it finishes. Tasks are drawn one at a time, so memory stays flat."""
    running: dict[Future[Result], Key] = {}

    def finished() -> list[tuple[Key, Future[Result]]]:
        return [(running.pop(future), future) for future in wait(running, return_when=FIRST_COMPLETED).done]

    for key, task in tasks:
        done = finished() if len(running) >= workers.capacity else []
        running[workers.submit(task)] = (
            key  # before the results are handled, so that no worker waits for that
        )
        yield from done
    while running:
        yield from finished()


class LocalWorkers:
    """Each process has an executor of its own: a shared one would fail every row when one process dies."""

    def __init__(self, capacity: int) -> None:
        self.capacity = capacity
        self._slots: dict[Executor, Future[Any]] = {}
        self._watched, self._lifeline = multiprocessing.Pipe(duplex=False)  # also closes if we are killed

    def submit(self, task: Callable[[], Result]) -> Future[Result]:
        for executor in [executor for executor, last in self._slots.items() if last.done()]:
            try:
                future = self._slots[executor] = executor.submit(task)
                return future
            except BrokenExecutor:
                del self._slots[executor]
        executor = ProcessPoolExecutor(
            1, multiprocessing.get_context("spawn"), _start_worker, (self._watched,)
        )
        future = self._slots[executor] = executor.submit(task)
        return future

    def close(self) -> None:
        """Workers hold no files, so they can stop at once: also mid-row, and without unloading the kernel."""
        self._lifeline.close()
        for executor in self._slots:
            executor.shutdown(cancel_futures=True)
        self._watched.close()


def _start_worker(lifeline: Any) -> None:
    tune_process()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    logging.getLogger("ballscrew").setLevel(logging.ERROR)  # the parent has given the same warnings
    threading.Thread(target=_exit_when_closed, args=(lifeline,), daemon=True).start()


def _exit_when_closed(lifeline: Any) -> None:
    with suppress(EOFError, OSError):
        lifeline.recv_bytes()
    os._exit(0)


class ClusterWorkers:
    def __init__(self, client: Any, capacity: int | None) -> None:
        self._client, self._capacity = client, capacity
        self._executor: Executor = client.get_executor(pure=False)
        self.capacity = 1

    def submit(self, task: Callable[[], Result]) -> Future[Result]:
        # One row a worker: Dask blames a worker's death on every task that it held.
        self.capacity = self._capacity or max(len(self._client.nthreads()), 1)
        return self._executor.submit(task)


@contextmanager
def start(jobs: int | None, scheduler: str | None) -> Iterator[Workers]:
    if scheduler is not None:
        with _connect(scheduler) as client:
            yield ClusterWorkers(client, jobs)
        return
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    workers = LocalWorkers(jobs or cores or 1)
    try:
        yield workers
    finally:
        workers.close()


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            'needs Dask. In the project\'s folder, run: pip install ".[cluster]"', "--scheduler"
        ) from None
    try:
        return Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError, RuntimeError) as error:
        message = f"no Dask scheduler answers at {address} ({error}). Give it as tcp://HOST:8786."
        raise InputError(message, "--scheduler") from None
