"""Background work that follows the user's typing. Requests are merged, so that they do not pile up."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from contextlib import suppress

from nicegui import background_tasks, ui

from ballscrew.errors import BallscrewError, RefusedError

log = logging.getLogger("ballscrew")


class Latest:
    """Runs a task, never twice at the same time. Any number of requests during a run cause one more run.

    With a `pause` it waits until the typing has stopped for so many seconds, so that it does not delay the checks.
    """

    def __init__(
        self,
        work: Callable[[], Awaitable[None]],
        failed: Callable[[BallscrewError], None],
        within: ui.element,
        pause: float = 0,
    ) -> None:
        self._work, self._failed, self._within, self._pause = work, failed, within, pause
        self._asked, self._idle = asyncio.Event(), asyncio.Event()
        self._idle.set()

    @property
    def outdated(self) -> bool:
        """Whether the entries have changed since this run began."""
        return self._asked.is_set()

    @property
    def is_running(self) -> bool:
        return not self._idle.is_set()

    async def finished(self) -> None:
        await self._idle.wait()

    def request(self) -> None:
        self._asked.set()
        if not self.is_running:
            self._idle.clear()
            self._within.props("aria-busy=true")
            background_tasks.create(self._run())

    async def stays_current(self, seconds: float) -> bool:
        with suppress(TimeoutError):
            await asyncio.wait_for(self._asked.wait(), seconds)
        return not self.outdated

    async def _run(self) -> None:
        with self._within:
            while self.outdated and not self._within.is_deleted:
                self._asked.clear()
                try:
                    if not self._pause or await self.stays_current(self._pause):
                        await self._work()
                except Exception as error:  # a fault in a plugin must not leave old results looking current
                    if not self.outdated:
                        self._failed(for_the_user(error))
            self._idle.set()
            self._within.props("aria-busy=false")


def for_the_user(error: Exception) -> BallscrewError:
    if isinstance(error, BallscrewError):
        return error
    log.error("the configurator met a fault", exc_info=error)
    return RefusedError(f"ballscrew failed: {type(error).__name__}: {error}")
