"""One visitor's page: the entries, and the results that follow them."""

import asyncio
from pathlib import Path, PureWindowsPath
from typing import Any

import tomli_w
from nicegui import events, ui

from ballscrew import api
from ballscrew.errors import BallscrewError, naming
from ballscrew.job.jobfile import parse_document
from ballscrew.plugins.web.candidates import Candidates
from ballscrew.plugins.web.form import CODE, Form
from ballscrew.plugins.web.guard import MAX_REQUEST_BYTES
from ballscrew.plugins.web.latest import Latest
from ballscrew.plugins.web.rendering import Renderer
from ballscrew.plugins.web.result import Result
from ballscrew.records.design import Design
from ballscrew.records.version import __version__
from ballscrew.search.designing import design
from ballscrew.search.ranking import Candidate
from ballscrew.views import entries as forms
from ballscrew.views.entries import PRODUCT, Entries

_OWN_MOTOR = "unit.motor."


class Page:
    def __init__(self, renderer: Renderer) -> None:
        self._renderer = renderer
        self._entries: Entries = {"name": "axis", **forms.first_entries()}
        self._takes_best = True  # until the user chooses a unit
        ui.colors(primary="#1f5fa8", negative="#c0392b")
        ui.add_css(Path(__file__).with_name("style.css").read_text(encoding="utf-8"))
        self._add_header()
        with ui.element("aside"):
            self._form = Form(self._edited, self._product_chosen, self._code_entered)
        with ui.element().classes("results"):
            self._candidates = Candidates(lambda: self._ranking.request(), self._candidate_chosen)
            self._result = Result(renderer)
        self._ranking = Latest(self._rank, self._ranking_failed, self._candidates)
        self._sizing = Latest(self._size, self._sizing_failed, self._result)
        self._replace(self._entries, takes_best=True)

    def _add_header(self) -> None:
        with ui.element("header"):
            ui.label("ballscrew").classes("brand")
            ui.label(f"configurator {__version__}").classes("grow")
            self._upload = ui.upload(
                on_upload=self._open, auto_upload=True, max_file_size=MAX_REQUEST_BYTES - 2**12
            )
            self._upload.props("accept=.toml,.json").classes("hidden")
            self._upload.on_rejected(lambda: _complain("Choose a .toml or .json job file of less than 8 MB."))
            # A browser opens its file dialog only from the click itself.
            pick = f"() => runMethod({self._upload.id}, 'pickFiles', [])"
            buttons = [
                ui.button("Open job", icon="folder_open").on("click", js_handler=pick),
                ui.button("Download job", icon="description", on_click=self._download_job),
            ]
            for button in buttons:
                button.props("flat no-caps color=white")
            self._download = ui.dropdown_button("Download bundle", icon="download", auto_close=True)
            with self._download.props("unelevated no-caps"):
                ui.item("Model, drawing and sidecar", on_click=lambda: self._download_bundle(None))
                ui.item("All formats", on_click=lambda: self._download_bundle("all"))

    def _edited(self, key: str, text: str) -> None:
        self._entries = self._entries | {key: text}
        self._takes_best &= not key.startswith("unit.")
        self._sizing.request()
        if key.startswith(("application.", _OWN_MOTOR)) or key == "units":
            self._ranking.request()

    async def _product_chosen(self, name: str) -> None:
        self._takes_best, before = False, self._entries
        chosen = await asyncio.to_thread(forms.with_product, before, name)
        if self._form.product == name:
            typed = {key: entry for key, entry in _axis(self._entries).items() if entry != before.get(key)}
            self._replace(chosen | typed)

    def _code_entered(self, code: str) -> None:
        try:
            if code.strip():
                self._replace(forms.with_code(self._entries, code))
                self._form.code.value = ""  # it is spelt out below now, where it can be changed
        except BallscrewError as error:
            self._form.code.error = " ".join(forms.messages_by_key(error, {CODE}).values())

    def _candidate_chosen(self, candidate: Candidate) -> None:
        try:
            self._take(candidate.unit)
            self._takes_best = False
        except BallscrewError as error:
            _complain(str(error))

    def _take(self, table: dict[str, Any]) -> None:
        job = api.read_job(forms.job_of(_axis(self._entries)))
        taken = forms.with_unit(self._entries, job, table)
        if taken != self._entries:
            self._entries = taken
            self._form.show(taken, axis=False)
            self._sizing.request()

    def _replace(self, entries: Entries, *, takes_best: bool = False) -> None:
        self._entries, self._takes_best = entries, takes_best
        self._form.show(entries, axis=True)
        self._ranking.request()
        self._sizing.request()

    async def _rank(self) -> None:
        """For the axis, and the user's own motor if there is one. The unit's other options do not narrow it."""
        entries = _axis(self._entries, _OWN_MOTOR) | {PRODUCT: self._candidates.product.value}
        job = forms.job_of(entries)
        selection = await asyncio.to_thread(api.select, job, self._candidates.order.value)
        if not self._ranking.outdated:
            self._candidates.show(selection, "in" if entries.get("units") == "in" else "mm")
            self._candidates.highlight(self._result.designation)
            if self._takes_best:
                self._take((selection.candidates or selection.rejected)[0].unit)

    def _ranking_failed(self, error: BallscrewError) -> None:
        self._candidates.show_problem(f"No ranking. {error}")
        if self._takes_best and PRODUCT not in self._entries:
            self._sizing_failed(error)

    async def _size(self) -> None:
        if self._takes_best and PRODUCT not in self._entries:
            return  # the ranking is about to name one
        sized = await asyncio.to_thread(_design, self._entries)
        if self._sizing.outdated:
            return
        if PRODUCT not in self._entries:
            self._take(sized.choice.table)
        self._form.show_messages({})
        self._form.suggest(forms.settled_entries(sized))
        self._result.show(sized)
        self._candidates.highlight(sized.sizing.designation)

    def _sizing_failed(self, error: BallscrewError) -> None:
        self._form.show_messages(forms.messages_by_key(error, self._form.fields))
        self._form.suggest({})
        self._result.show_problem(str(error))
        self._candidates.highlight("")

    async def _open(self, event: events.UploadEventArguments) -> None:
        content, name = await event.file.read(), PureWindowsPath(event.file.name)
        self._upload.reset()
        try:
            with naming(name.name):
                entries = await asyncio.to_thread(
                    lambda: forms.stated_entries(api.read_job(parse_document(content)))
                )
            self._replace({"name": name.stem} | entries)
        except BallscrewError as error:
            _complain(str(error))

    async def _download_job(self) -> None:
        entries = self._entries
        try:
            sized = await asyncio.to_thread(_design, entries)
            if sized.searched:
                entries = forms.with_unit(entries, sized.job, sized.choice.table)
            text = tomli_w.dumps(forms.job_of(entries))
            ui.download.content(text.encode(), f"{sized.job.name}.toml", "application/toml")
        except BallscrewError as error:
            _complain(str(error))

    async def _download_bundle(self, formats: str | None) -> None:
        self._download.props("loading")
        try:
            bundle = await self._renderer.bundle(forms.job_of(self._entries), formats)
        except BallscrewError as error:
            _complain(str(error))
        else:
            ui.download.content(
                await asyncio.to_thread(bundle.zipped), f"{bundle.folder}.zip", "application/zip"
            )
            if bundle.manifest.verdict != "pass":
                ui.notify(f"The files are marked with the verdict {bundle.manifest.verdict}.", type="warning")
        finally:
            self._download.props(remove="loading")


def _design(entries: Entries) -> Design:
    return design(api.read_job(forms.job_of(entries)))


def _axis(entries: Entries, *kept: str) -> Entries:
    return {
        key: entry for key, entry in entries.items() if not key.startswith("unit.") or key.startswith(kept)
    }


def _complain(text: str) -> None:
    ui.notify(text, type="negative", multi_line=True, close_button=True, timeout=15000)
