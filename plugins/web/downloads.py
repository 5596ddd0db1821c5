"""The button that downloads the bundle."""

import asyncio
from collections.abc import Awaitable, Callable

from nicegui import ui

from ballscrew.errors import BallscrewError
from ballscrew.plugins.web.examples import ExampleDialog
from ballscrew.plugins.web.rendering import Renderer
from ballscrew.plugins.web.work import Work, complain
from ballscrew.records.design import Design
from ballscrew.views.downloads import PARTS, has_parts, usual_formats
from ballscrew.views.editing.wording import as_text, problem_words


class Downloads(ui.dropdown_button):
    def __init__(
        self, work: Work, renderer: Renderer, examples: ExampleDialog, sized: Callable[[], Awaitable[Design]]
    ) -> None:
        """`sized` waits for the result of all that has been typed, and raises the error if there is none."""
        super().__init__("Download", icon="download", auto_close=True, split=True)
        self._work, self._renderer, self._examples, self._sized = work, renderer, examples, sized
        self._is_busy = False
        with self.props("unelevated no-caps").on_click(lambda: self._download()):
            ui.item("Model, drawing, report and sidecar", on_click=lambda: self._download())
            self._parts = ui.item("Only the parts to make", on_click=lambda: self._download(PARTS))
            ui.item("All formats", on_click=lambda: self._download("all"))
        self._parts.visible = False

    def show(self, design: Design) -> None:
        self._parts.visible = has_parts(design)

    async def _download(self, formats: str = "") -> None:
        if self._is_busy:
            return
        self._is_busy = True
        self.props("loading")
        try:
            await self._sized()
            if await self._examples.ask(downloading=True):
                formats = formats or usual_formats(await self._sized())
                await self._deliver(formats)
        except BallscrewError as error:
            complain(f"There is nothing to download. {as_text(problem_words(self._work.draft, error))}")
        finally:
            self._is_busy = False
            self.props(remove="loading")

    async def _deliver(self, formats: str) -> None:
        bundle = await self._renderer.bundle(self._work.draft.job(), formats)
        content = await asyncio.to_thread(bundle.zipped)
        ui.download.content(content, f"{bundle.folder}.zip", "application/zip")
        if bundle.outcome != "pass":
            ui.notify(f"The files are marked with their verdict: {bundle.outcome}.", type="warning")
