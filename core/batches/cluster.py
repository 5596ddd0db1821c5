"""A Dask cluster as a batch's workers. Dask itself would wait for ever for workers that never come."""

import logging
import pkgutil
import time
from asyncio import CancelledError
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

from ballscrew.errors import BallscrewError, InputError, RefusedError

Result = TypeVar("Result")

log = logging.getLogger("ballscrew")

_ANSWER_SECONDS = 10
_WORKER_SECONDS = 20  # in which a cluster that grows on demand can start one, or a nanny restart one
_PROBE = "ballscrew.records.version:__version__"
_INSTALL = "Install the same version of ballscrew on the scheduler and on every worker."


class ClusterWorkers:
    def __init__(self, client: Any, address: str, capacity: int | None) -> None:
        self._client, self._address, self._capacity = client, address, capacity
        self._executor: Executor = client.get_executor(pure=False)
        self._probed: set[str] = set()
        self._empty_since: float | None = None
        self.capacity = 1
        with self._reporting_lost_connection():
            try:
                client.sync(_on_scheduler, client, callback_timeout=3 * _ANSWER_SECONDS)
            except ImportError as error:
                raise InputError(
                    f"the scheduler cannot import ballscrew ({error}). {_INSTALL}", "--scheduler"
                ) from None

    def submit(self, task: Callable[[], Result]) -> Future[Result]:
        self.check()
        with self._reporting_lost_connection():
            return self._executor.submit(task)

    def check(self) -> None:
        with self._reporting_lost_connection():
            workers = set(self._client.nthreads(callback_timeout=3 * _ANSWER_SECONDS))
            self._probe(workers - self._probed)
        # One row a worker: Dask blames a worker's death on every task that it held.
        self.capacity = self._capacity or max(len(workers), 1)
        if workers:
            self._empty_since = None
        elif self._empty_since is None:
            self._empty_since = time.monotonic()
            log.warning("%s has no workers. Waiting %d s for one.", self._address, _WORKER_SECONDS)
        elif time.monotonic() - self._empty_since > _WORKER_SECONDS:
            advice = f"Start one with `dask worker {self._address}`, where ballscrew is installed."
            raise InputError(f"the cluster has no workers. {advice}", "--scheduler")

    def _probe(self, workers: set[str]) -> None:
        """Check that new workers can import ballscrew.

        It calls a function that every Python has, because a worker that cannot unpickle a task shuts itself down.
        """
        if not workers:
            return
        answers = self._client.sync(
            _on_workers, self._client, sorted(workers), callback_timeout=6 * _ANSWER_SECONDS
        )
        for worker, answer in answers.items():
            if isinstance(answer, ImportError):
                raise InputError(
                    f"worker {worker} cannot import ballscrew ({answer}). {_INSTALL}", "--scheduler"
                )
        self._probed |= workers

    @contextmanager
    def _reporting_lost_connection(self) -> Iterator[None]:
        lost = RefusedError(
            f"--scheduler: the connection to {self._address} is lost. "
            "Start the scheduler, and run the same command again to finish the rest."
        )
        if self._client.status != "running":
            raise lost
        try:
            yield
        except BallscrewError:
            raise
        except (Exception, CancelledError) as error:  # Dask raises either of them while it closes
            raise lost from error


async def _on_scheduler(client: Any) -> Any:
    return await client.run_on_scheduler(pkgutil.resolve_name, _PROBE)


async def _on_workers(client: Any, workers: list[str]) -> Any:
    return await client.run(pkgutil.resolve_name, _PROBE, workers=workers, on_error="return")


@contextmanager
def connect(address: str, capacity: int | None) -> Iterator[ClusterWorkers]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            'needs Dask. In the project\'s folder, run: pip install ".[cluster]"', "--scheduler"
        ) from None
    with _without_dasks_log():
        try:
            client: Any = Client(address, timeout=_ANSWER_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
        except (OSError, ValueError, RuntimeError) as error:
            message = f"no Dask scheduler answers at {address} ({error}). Give it as tcp://HOST:8786."
            raise InputError(message, "--scheduler") from None
        try:
            yield ClusterWorkers(client, address, capacity)
        finally:
            with suppress(Exception):  # closing fails if the scheduler is lost
                client.close(timeout=_ANSWER_SECONDS)


@contextmanager
def _without_dasks_log() -> Iterator[None]:
    """Silence Dask's log, which repeats with tracebacks what we report in a sentence."""
    loggers = [
        logging.getLogger(name) for name in ("distributed", "distributed.client", "tornado", "asyncio")
    ]
    levels = [logger.level for logger in loggers]
    for logger in loggers:
        logger.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        for logger, level in zip(loggers, levels, strict=True):
            logger.setLevel(level)
