"""One visitor's draft. Changes are made in the order in which they came, and can be undone."""

import asyncio
from collections.abc import Awaitable, Callable

from nicegui import ui

from ballscrew.errors import BallscrewError
from ballscrew.plugins.web.latest import for_the_user
from ballscrew.views.editing.draft import Change, Draft
from ballscrew.views.editing.history import History
from ballscrew.views.editing.wording import as_text, problem_words

Step = Callable[[Draft], Change]


class Work:
    def __init__(
        self, draft: Draft, queued: Callable[[], object], changed: Callable[[tuple[str, ...] | None], None]
    ) -> None:
        """`queued` is called when a change comes in, and `changed` once it is made.

        `changed` gets the remarks on the change, or None if the last ones still hold.
        """
        self.history = History(draft)
        self._queued, self._changed = queued, changed
        self._turn = asyncio.Lock()
        self.waiting = 0  # changes that are not in the draft yet

    @property
    def draft(self) -> Draft:
        return self.history.draft

    async def current(self) -> Draft:
        """The draft with all that has been typed so far."""
        async with self._turn:
            return self.draft

    def apply(
        self,
        step: Step,
        *,
        typing: str = "",
        amending: bool = False,
        failed: Callable[[BallscrewError], None] | None = None,
    ) -> Awaitable[None]:
        """Queue a change. It counts as waiting at once, so that a redraw cannot undo the user's keystroke."""
        self.waiting += 1
        self._queued()
        return self._apply(step, typing, amending, failed or self.refuse)

    async def _apply(
        self, step: Step, typing: str, amending: bool, failed: Callable[[BallscrewError], None]
    ) -> None:
        async with self._turn:
            try:
                draft, remarks = await asyncio.to_thread(step, self.draft)
            except Exception as error:
                failed(for_the_user(error))
                draft, remarks, amending = self.draft, (), True
            finally:
                self.waiting -= 1
            if amending:
                self.history.amend(draft)
            else:
                self.history.record(draft, typing)
            self._changed(remarks or (None if typing or amending else ()))

    def refuse(self, error: BallscrewError) -> None:
        complain(as_text(problem_words(self.draft, error)))

    async def undo(self) -> None:
        await self._move(self.history.undo)

    async def redo(self) -> None:
        await self._move(self.history.redo)

    async def _move(self, move: Callable[[], None]) -> None:
        async with self._turn:
            move()
            self._changed(())


def complain(error: object) -> None:
    ui.notify(str(error), type="negative", multi_line=True, close_button=True, timeout=15000)
