"""Requests that do not make FreeCAD wait."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future
from typing import TYPE_CHECKING, Any

from .client import UnitError  # noqa: TID252
from .widgets import timer  # noqa: TID252

_POLL_MS = 10

if TYPE_CHECKING:  # Python 3.8 cannot evaluate these
    Send = Callable[[], Future[Any]]
    Then = Callable[[Any], None]


class Requests:
    """One after the other. Each is put together when its turn comes, so it builds on the answer before."""

    def __init__(self) -> None:
        self._queue: list[tuple[object, Send, Then, Then]] = []
        self._sent: tuple[Future[Any], Then, Then] | None = None
        self._polling = timer(_POLL_MS, self._poll)

    @property
    def busy(self) -> bool:
        return bool(self._sent or self._queue)

    def add(self, send: Send, then: Then, failed: Then, topic: object = None) -> None:
        """It takes the place of the last one that waits, if that has the same `topic`."""
        if topic and self._queue and self._queue[-1][0] == topic:
            self._queue.pop()
        self._queue.append((topic, send, then, failed))
        self._send()

    def finish(self) -> None:
        while self._sent:
            self._take()

    def drop(self) -> None:
        self._queue, self._sent = [], None
        self._polling.stop()

    def _send(self) -> None:
        if self._queue and not self._sent:
            _, send, then, failed = self._queue.pop(0)
            self._sent = send(), then, failed
            self._polling.start()

    def _poll(self) -> None:
        if self._sent and self._sent[0].done():
            self._take()
        elif self._sent:
            self._polling.start()

    def _take(self) -> None:
        assert self._sent
        (future, then, failed), self._sent = self._sent, None
        try:
            answer = future.result()
        except UnitError as error:
            failed(error)
        else:
            then(answer)
        self._send()
