"""The sized unit: its model, and a tab for each closer look."""

import asyncio

from nicegui import ui

from ballscrew.errors import BallscrewError
from ballscrew.plugins.web import tables
from ballscrew.plugins.web.charts import Charts
from ballscrew.plugins.web.latest import Latest
from ballscrew.plugins.web.markup import Html
from ballscrew.plugins.web.rendering import Renderer
from ballscrew.plugins.web.viewer import ModelView, is_upright, show_picture, show_report
from ballscrew.records.design import Design
from ballscrew.views.editing.draft import Draft
from ballscrew.views.playback import incline, playback
from ballscrew.views.plots import plots

_TABLES = {"Values": tables.values, "Parts": tables.parts}
_PAGES = ("Drawing", "Report", "Letters")  # these need the model's room
_PAUSE = 0.3


class Result(ui.element):
    def __init__(self, renderer: Renderer) -> None:
        super().__init__("section")
        self._renderer = renderer
        self._design: Design | None = None
        self._lettered: Design | None = None
        self._modelled: object = None
        self._motor_first = False
        with self.classes("result"):
            self._concerns = Html().classes("concerns")
            self._model = ModelView()
            with ui.element().classes("panels"):
                with ui.tabs().props("dense no-caps align=left") as self._tabs:
                    self._tab = {name: ui.tab(name) for name in ("Checks", "Plots", *_TABLES, *_PAGES)}
                self._tabs.value = "Checks"
                self._checks = Html().classes("checks")
                self._charts = Charts()
                self._detail = ui.element().classes("detail")
        self._modelling = Latest(self._show_model, self._model_failed, self._model, _PAUSE)
        self._timing = Latest(
            self._show_cycle, lambda _: self._model.show_cycle(None), self._model.remark, _PAUSE
        )
        self._detailing = Latest(self._show_detail, self._detail_failed, self._detail, _PAUSE)
        self._tabs.on_value_change(self._switch)
        self._switch()

    def show(self, design: Design, draft: Draft) -> None:
        self._design = design
        self.classes(remove="stale")
        self._checks.show(tables.checks(design, draft))
        self._concerns.show(tables.concern_list(design, draft))
        if (design.model.parts, incline(design)) != self._modelled:
            self._modelling.request()
        self._timing.request()
        if self._tabs.value not in ("Checks", "Letters"):
            self._detailing.request()

    def show_letters(self, design: Design) -> None:
        self._lettered = design
        self._detailing.request()

    def grey_out(self) -> None:
        """Mark the result as out of date. It stays in view, but it does not belong to the current entries."""
        self.classes("stale")

    def accompany(self, step: str) -> None:
        """Open the tab that is most useful in this step of the form."""
        self._motor_first = step == "motor"
        self._tab["Letters"].visible = step == "datasheet"
        self._tabs.value = {
            "motion": "Plots",
            "motor": "Plots",
            "guide": "Parts",
            "datasheet": "Letters",
        }.get(step, "Checks")
        self._detailing.request()

    def _switch(self) -> None:
        tab = self._tabs.value
        self._model.visible = tab not in _PAGES
        self._checks.visible, self._charts.visible = tab == "Checks", tab == "Plots"
        self._detail.clear().visible = tab not in ("Checks", "Plots")
        self._detailing.request()

    async def _show_model(self) -> None:
        if design := self._design:
            self._modelled, rise = None, incline(design)
            glb = await self._renderer.preview(design.sizing.job, "glb")
            self.classes(add="upright") if is_upright(rise) else self.classes(remove="upright")
            self._model.show(design.model, rise, glb)
            self._modelled = design.model.parts, rise

    async def _show_cycle(self) -> None:
        if design := self._design:
            self._model.show_cycle(await asyncio.to_thread(playback, design))

    def _model_failed(self, error: BallscrewError) -> None:
        self._model.hide(str(error))

    async def _show_detail(self) -> None:
        design, tab = self._design, str(self._tabs.value)
        if design is None or tab == "Checks":
            return
        if tab == "Plots":
            found = await asyncio.to_thread(plots, design)
            self._charts.visible = self._tabs.value == tab
            self._detail.visible &= not self._charts.visible
            self._charts.show(
                sorted(found, key=lambda plot: not (self._motor_first and plot.units[0] == "rpm"))
            )
        elif tab in _TABLES:
            with self._detail.clear():
                Html(_TABLES[tab](design))
        elif tab != "Letters" or self._lettered:
            made = await (
                self._renderer.figure(self._lettered.sizing.job)
                if tab == "Letters" and self._lettered
                else self._renderer.preview(design.sizing.job, "report" if tab == "Report" else "svg")
            )
            if tab == self._tabs.value:
                with self._detail.clear():
                    show_report(made) if tab == "Report" else show_picture(made, tab)

    def _detail_failed(self, error: BallscrewError) -> None:
        self._charts.visible, self._detail.visible = False, True
        with self._detail.clear():
            ui.label(str(error)).classes("advice fail")
