"""Work that follows the user's typing without piling up."""

import logging
from collections.abc import Awaitable, Callable

from nicegui import background_tasks, ui

from ballscrew.errors import BallscrewError, RefusedError

log = logging.getLogger("ballscrew")


class Latest:
    """Runs one at a time. However often it is asked for meanwhile, it runs once more."""

    def __init__(
        self,
        work: Callable[[], Awaitable[None]],
        failed: Callable[[BallscrewError], None],
        within: ui.element,
    ) -> None:
        self._work, self._failed, self._within = work, failed, within
        self._running = False
        self.outdated = False  # the entries have changed since this run began

    def request(self) -> None:
        self.outdated = True
        if not self._running:
            self._running = True
            self._within.props("aria-busy=true")
            background_tasks.create(self._run())

    async def _run(self) -> None:
        with self._within:
            while self.outdated and not self._within.is_deleted:
                self.outdated = False
                try:
                    await self._work()
                except BallscrewError as error:
                    self._report(error)
                except Exception as error:  # a fault in a plugin must not leave old results looking current
                    log.exception("the configurator met a fault")
                    self._report(RefusedError(f"ballscrew failed: {type(error).__name__}: {error}"))
            self._running = False
            self._within.props("aria-busy=false")

    def _report(self, error: BallscrewError) -> None:
        if not self.outdated:
            self._failed(error)
