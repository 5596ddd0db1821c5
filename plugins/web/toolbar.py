"""The bar at the top: undo, the units, and the buttons that open, save and share a job."""

from collections.abc import Awaitable, Callable
from pathlib import PureWindowsPath

from nicegui import events, ui

from ballscrew.errors import BallscrewError, naming
from ballscrew.job.job import check_file_name
from ballscrew.job.jobfile import parse_document
from ballscrew.plugins.web.picking import file_button
from ballscrew.plugins.web.work import Work, complain
from ballscrew.views.editing import storing
from ballscrew.views.editing.changes import edited
from ballscrew.views.editing.cycles import first_draft
from ballscrew.views.editing.draft import Change, Draft

NAME = "axis"  # of a job that has no other
_LONGEST_LINK = 30_000


class Toolbar(ui.element):
    def __init__(self, work: Work, settled: Callable[[], Awaitable[Draft]]) -> None:
        """`settled` waits until the search and the sizing have caught up with all that has been typed."""
        super().__init__("header")
        self._work, self._settled = work, settled
        with self:
            ui.label("ballscrew").classes("brand grow")
            self._undo = ui.button(icon="undo", on_click=work.undo).props(
                "title='Undo the last change.' aria-label=Undo"
            )
            self._redo = ui.button(icon="redo", on_click=work.redo).props(
                "title='Redo the change that you undid.' aria-label=Redo"
            )
            self._units = ui.toggle({"mm": "mm", "in": "inch"}, value="mm", on_change=self._units_chosen)
            self._units.props("dense no-caps unelevated padding='1px 10px' data-key=display")
            for button in (
                self._undo,
                self._redo,
                ui.button(
                    "New", icon="note_add", on_click=lambda: work.apply(lambda _: Change(first_draft(NAME)))
                ),
                file_button("Open job", "folder_open", ".toml,.json", self._open),
                ui.button("Save job", icon="save", on_click=self._save),
                ui.button("Link", icon="link", on_click=self._show_link),
            ):
                button.props("flat no-caps color=white padding='4px 10px'")
        self._dialog = ui.dialog()
        ui.keyboard(self._key_pressed, repeating=False, ignore=["input", "textarea"])

    def show(self) -> None:
        history = self._work.history
        self._undo.enabled, self._redo.enabled = bool(history.past), bool(history.future)
        self._units.value = history.draft.units

    async def _key_pressed(self, event: events.KeyEventArguments) -> None:
        letter = event.key.name.lower()
        if event.action.keydown and (event.modifiers.ctrl or event.modifiers.meta) and letter in ("z", "y"):
            await (self._work.redo() if letter == "y" or event.modifiers.shift else self._work.undo())

    def _units_chosen(self) -> object:
        units = self._units.value
        return units != self._work.draft.units and self._work.apply(
            lambda draft: edited(draft, {"units": units})
        )

    async def _open(self, name: str, content: bytes) -> None:
        path = PureWindowsPath(name)

        def read(_: object) -> Change:
            with naming(path.name):
                return storing.opened(parse_document(content), path.stem)

        await self._work.apply(read)

    async def _save(self) -> None:
        draft = await self._settled()
        try:
            name = check_file_name(str(draft.entries.get("name", NAME)))
        except ValueError:
            name = NAME
        try:
            ui.download.content(storing.job_text(draft).encode(), f"{name}.toml", "application/toml")
        except BallscrewError as error:
            complain(error)

    async def _show_link(self) -> None:
        text = storing.packed(storing.to_share(await self._settled()))
        if len(text) > _LONGEST_LINK:
            complain("This job is too long for a link. Save it, and pass the file on.")
            return
        link = f"{await ui.run_javascript('location.origin', timeout=30)}/#job={text}"
        with self._dialog.clear(), ui.card().classes("link"):
            ui.label("This link holds the job as it is now.").classes("heading")
            ui.label("It opens for anyone who runs the configurator at this address.").classes("remark")
            ui.input(value=link).props("dense outlined readonly data-key=link").classes("full-width")
            copy = ui.button("Copy", on_click=self._dialog.close).props("unelevated no-caps")
            copy.on("mousedown", js_handler="copyLink").on("keydown.enter", js_handler="copyLink")
        self._dialog.open()
