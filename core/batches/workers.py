"""The workers of a batch: local processes, or a Dask cluster."""

import logging
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, ProcessPoolExecutor, wait
from contextlib import contextmanager, suppress
from typing import Any, Protocol, TypeVar

from ballscrew.host.process import tune_process

Key = TypeVar("Key")
Result = TypeVar("Result")

_SECONDS_BETWEEN_CHECKS = 1


class Workers(Protocol):
    capacity: int

    def submit(self, task: Callable[[], Result]) -> Future[Result]: ...

    def check(self) -> None:
        """Raise if no task will ever finish."""


def run(
    workers: Workers, tasks: Iterable[tuple[Key, Callable[[], Result]]]
) -> Iterator[tuple[Key, Future[Result]]]:
    """Each task's key and future as it finishes. Tasks are drawn one at a time, so memory stays flat."""
    running: dict[Future[Result], Key] = {}

    def finished() -> list[tuple[Key, Future[Result]]]:
        while True:
            done = wait(running, _SECONDS_BETWEEN_CHECKS, FIRST_COMPLETED).done
            if not done or any(future.cancelled() or future.exception() for future in done):
                workers.check()
            if done:
                return [(running.pop(future), future) for future in done]

    for key, task in tasks:
        done = finished() if len(running) >= workers.capacity else []
        running[workers.submit(task)] = key  # first, so that no worker waits while results are handled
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

    def check(self) -> None:
        """There is nothing to check, because a process that dies fails its own future."""

    def close(self) -> None:
        """Stop the workers at once, also within a row. They hold no files, and need not unload the kernel."""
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


@contextmanager
def start(jobs: int | None, scheduler: str | None) -> Iterator[Workers]:
    if scheduler is not None:
        from ballscrew.batches.cluster import connect

        with connect(scheduler, jobs) as remote:
            yield remote
        return
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    workers = LocalWorkers(jobs or cores or 1)
    try:
        yield workers
    finally:
        workers.close()
