"""The sized unit: its verdict, checks and model, and a tab for each closer look."""

import asyncio

from nicegui import ui

from ballscrew.errors import BallscrewError
from ballscrew.plugins.web import tables
from ballscrew.plugins.web.charts import show_plots
from ballscrew.plugins.web.latest import Latest
from ballscrew.plugins.web.rendering import Renderer
from ballscrew.plugins.web.viewer import ModelView, show_drawing
from ballscrew.records.design import Design
from ballscrew.views.plots import plots
from ballscrew.views.summary import governed_by

_TABLES = {"Values": tables.show_values, "Parts": tables.show_parts}


class Result(ui.element):
    def __init__(self, renderer: Renderer) -> None:
        super().__init__("section")
        self._renderer = renderer
        self._design: Design | None = None
        self.designation = ""
        with self.classes("card result"):
            with ui.element().classes("bar"):
                self._verdict = ui.label().classes("verdict")
                self._title = ui.label("Sizing …").classes("title")
                self._governs = ui.label().classes("remark")
            with ui.element().classes("body") as self._body:
                with ui.element().classes("pair"):
                    self._checks = ui.element().classes("checks")
                    self._model = ModelView()
                with ui.tabs().props("dense no-caps align=left") as self._tabs:
                    for name in ("Plots", "Drawing", *_TABLES):
                        ui.tab(name)
                self._tabs.value = "Plots"
                self._detail = ui.element().classes("detail")
                self._notes = ui.element()
        self._modelling = Latest(self._show_model, lambda error: self._model.hide(str(error)), self._model)
        self._detailing = Latest(self._show_detail, self._detail_failed, self._detail)
        self._tabs.on_value_change(self._detailing.request)

    def show(self, design: Design) -> None:
        self._design, sizing = design, design.sizing
        self.designation = sizing.designation
        chosen = "; chosen by the search" if design.searched else ""
        self._head(sizing.verdict, sizing.designation, f"{governed_by(sizing)}{chosen}".removeprefix("; "))
        self._body.classes(remove="stale")
        with self._checks.clear():
            tables.show_checks(design)
        with self._notes.clear():
            tables.show_notes(design)
        self._modelling.request()
        self._detailing.request()

    def show_problem(self, problem: str) -> None:
        """What is shown stays, greyed out, because it is not for these entries."""
        self.designation = ""
        self._head("error", problem, "")
        self._body.classes("stale")

    def _head(self, verdict: str, title: str, remark: str) -> None:
        self._verdict.text, self._title.text, self._governs.text = verdict, title, remark
        self._verdict.classes(replace=f"verdict {verdict}")

    async def _show_model(self) -> None:
        if design := self._design:
            glb = await self._renderer.preview(design.sizing.job, "glb")
            self._model.show(design.model, glb)

    async def _show_detail(self) -> None:
        design, tab = self._design, self._tabs.value
        if design is None:
            return
        if tab == "Plots":
            found = await asyncio.to_thread(plots, design)
            with self._detail.clear():
                show_plots(found)
        elif tab == "Drawing":
            svg = await self._renderer.preview(design.sizing.job, "svg")
            with self._detail.clear():
                show_drawing(svg)
        else:
            with self._detail.clear():
                _TABLES[str(tab)](design)

    def _detail_failed(self, error: BallscrewError) -> None:
        with self._detail.clear():
            ui.label(str(error)).classes("advice fail")
