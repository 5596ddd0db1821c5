"""One visitor's page: the steps on the left, and the results that follow them."""

import asyncio
from functools import partial
from pathlib import Path

from nicegui import events, ui

from ballscrew.errors import BallscrewError, RefusedError
from ballscrew.plugins.web import keeping
from ballscrew.plugins.web.candidates import Candidates
from ballscrew.plugins.web.columns import ColumnDialog
from ballscrew.plugins.web.downloads import Downloads
from ballscrew.plugins.web.examples import ExampleDialog
from ballscrew.plugins.web.form import Form
from ballscrew.plugins.web.latest import Latest
from ballscrew.plugins.web.markup import Html, linked, tag
from ballscrew.plugins.web.rendering import Renderer
from ballscrew.plugins.web.result import Result
from ballscrew.plugins.web.toolbar import NAME, Toolbar
from ballscrew.plugins.web.verdict import Verdict
from ballscrew.plugins.web.work import Work, complain
from ballscrew.records.design import Design
from ballscrew.views.editing.cycles import first_draft
from ballscrew.views.editing.draft import Draft
from ballscrew.views.editing.showing import InputPresenter
from ballscrew.views.editing.steps import revealed, step_for, step_of, without_datasheet
from ballscrew.views.editing.units import search_entries, search_job, with_best, written_down
from ballscrew.views.editing.wording import problem_words, worded
from ballscrew.views.entries import PRODUCT, without
from ballscrew.views.form_sections import STEPS
from ballscrew.views.open_fields import OpenField, open_fields

_PAUSE = 0.4  # seconds without typing before a search starts or an error is shown


class Page:
    def __init__(self, renderer: Renderer) -> None:
        self._renderer = renderer
        self._work = Work(first_draft(NAME), self._show_busy, self._changed)
        self._design: Design | None = None  # the last one that there was
        self._error: BallscrewError | None = None
        self._lettered: list[OpenField] = []
        self._sized: object = None
        self._ranked: object = None
        self._took_best = True
        self._lettered_for: object = None
        ui.colors(primary="#1f5fa8", negative="#c0392b")
        ui.add_css(Path(__file__).with_name("style.css").read_text(encoding="utf-8"))
        for script in ("page.js", "viewer.js"):
            ui.add_head_html(
                f"<script>{Path(__file__).with_name(script).read_text(encoding='utf-8')}</script>"
            )
        ui.on("goto", self._go_to)
        with Toolbar(self._work, self._settled) as self._toolbar:
            self._examples = ExampleDialog(self._work)
            self._downloads = Downloads(self._work, renderer, self._examples, self._settled_design)
        self._verdict = Verdict(self._examples.ask)
        with ui.element("aside") as aside:
            self._add_steps()
        self._result = Result(renderer)
        self._sizing = Latest(self._size, self._sizing_failed, self._verdict)
        self._ranking = Latest(self._rank, self._ranking_failed, self._candidates, _PAUSE)
        self._lettering = Latest(self._find_open_fields, lambda _: None, self._form)
        self._aside = aside
        self._result.accompany(self._step)

    async def start(self) -> None:
        """Restore the work that the browser kept. A link's job is added after it, so that undo returns to that work."""
        await ui.context.client.connected(timeout=120)
        for source in ("store", "link"):
            try:
                if draft := await keeping.kept(source):
                    self._work.history.record(draft)
            except BallscrewError as error:
                complain(error)
        del self._work.history.past[:1]
        self._changed(())

    @property
    def _step(self) -> str:
        return str(self._steps.value)

    def _add_steps(self) -> None:
        with ui.tabs().props("dense no-caps align=justify").classes("steps") as self._steps:
            self._tabs = {name: ui.tab(name, title) for name, title in STEPS.items()}
        self._steps.value = next(iter(STEPS))
        self._steps.on_value_change(self._step_changed)
        with ui.element().classes("notice") as self._notice:
            self._remarks = Html().classes("grow")
            ui.button("Undo", on_click=self._work.undo).props("flat dense no-caps")
            ui.button(icon="close", on_click=lambda: self._notice.set_visibility(False)).props(
                "flat dense size=sm"
            )
        self._form = Form(self._work, ColumnDialog(self._work)).classes("form")
        self._candidates = Candidates(self._work, self._search_again)
        with ui.element("footer"):
            self._next = ui.button(on_click=lambda: self._steps.set_value(self._next_step()))
            self._next.props("flat dense no-caps icon-right=arrow_forward")
        self._notice.visible = self._candidates.visible = False

    def _next_step(self) -> str:
        return dict(zip(STEPS, list(STEPS)[1:], strict=False)).get(self._step, "")

    def _step_changed(self) -> None:
        self._result.accompany(self._step)
        self._show_step()

    async def _go_to(self, event: events.GenericEventArguments) -> None:
        """Follow a link in a message to the input that it names."""
        key = str(event.args)
        self._examples.close()
        await self._work.apply(partial(revealed, key=key))
        self._steps.value = step_for(self._work.draft, key, self._step) or self._step
        self._show_step()
        self._form.focus(key)

    async def _settled(self) -> Draft:
        """The draft, once the search and the sizing have followed all that has been typed."""
        while True:
            draft = await self._work.current()
            awaited = [self._sizing, *[self._ranking] * draft.takes_best]
            if not self._work.waiting and not any(each.is_running for each in awaited):
                return draft
            for each in awaited:
                await each.finished()

    async def _settled_design(self) -> Design:
        await self._settled()
        if self._error or not self._design:
            raise self._error or RefusedError("No unit has been sized yet.")
        return self._design

    def _show_busy(self) -> None:
        self._aside.props["aria-busy"] = str(bool(self._work.waiting)).lower()

    def _changed(self, remarks: tuple[str, ...] | None) -> None:
        if self._aside.is_deleted:
            return
        draft = self._work.draft
        with self._aside:
            if remarks is not None:
                self._remarks.show(tag("div", linked(worded(draft, remark))) for remark in remarks)
                self._notice.visible = bool(remarks)
            keeping.keep(draft)
            self._toolbar.show()
            self._verdict.show_examples(draft)
            if (sized := (draft.texts, draft.examples, draft.motion)) != self._sized:
                self._sized = sized
                self._sizing.request()
            else:
                self._show_step()
            self._search_again()
            self._show_busy()

    def _search_again(self) -> None:
        draft, candidates = self._work.draft, self._candidates
        ranked = search_entries(draft), candidates.product.value, candidates.order.value
        resumes, self._took_best = draft.takes_best and not self._took_best, draft.takes_best
        if ranked != self._ranked or resumes or (draft.takes_best and PRODUCT not in draft.entries):
            self._ranked = ranked
            self._verdict.show_choosing(draft.takes_best)
            self._ranking.request()

    def _show_step(self) -> None:
        draft, step = self._work.draft, self._step
        self._candidates.visible, self._form.visible = step == "unit", step != "unit"
        self._next.text, self._next.visible = STEPS.get(self._next_step(), ""), bool(self._next_step())
        if step == "unit":
            self._candidates.draw()
        elif not self._work.waiting:  # or the fields would jump back to what was typed before
            self._form.show(step, InputPresenter(draft, self._design), self._lettered)
            self._form.show_error(self._error)
        if step == "datasheet" and self._lettered_for != (bare := without(draft.entries, "unit.datasheet")):
            self._lettered_for = bare
            self._lettering.request()
        faulty = step_of(draft, self._error, step) if self._error else ""
        for name, tab in self._tabs.items():
            if (name == faulty) != ("faulty" in tab.classes):
                tab.classes(toggle="faulty")
        if self._error:
            self._verdict.show_problem(problem_words(draft, self._error))

    async def _size(self) -> None:
        draft = self._work.draft
        if draft.takes_best and PRODUCT not in draft.entries:
            self._show_step()
            return  # the ranking is about to name one
        try:
            sized = await asyncio.to_thread(draft.design)
        except BallscrewError:
            self._result.grey_out()
            self._show_step()
            if await self._sizing.stays_current(_PAUSE):
                raise
            return
        if not self._sizing.outdated:
            self._design, self._error = sized, None
            self._verdict.show(sized, draft)
            self._result.show(sized, draft)
            self._downloads.show(sized)
            await asyncio.sleep(0.005)  # the checks leave before the fields' hints are worked out
            self._show_step()
            if PRODUCT not in draft.entries:  # an opened job that had an error
                await self._work.apply(written_down, amending=True)

    def _sizing_failed(self, error: BallscrewError) -> None:
        self._error = error
        self._result.grey_out()
        self._show_step()

    async def _rank(self) -> None:
        job = search_job(self._work.draft, self._candidates.product.value)
        found = await self._renderer.listing(job, self._candidates.order.value)
        if not self._ranking.outdated:
            self._candidates.show(found)
            if self._work.draft.takes_best and found.rows:
                await self._work.apply(partial(with_best, table=found.rows[0].unit), amending=True)
        if not self._ranking.outdated:
            self._verdict.show_choosing(False)

    def _ranking_failed(self, error: BallscrewError) -> None:
        self._verdict.show_choosing(False)
        self._candidates.show_problem(problem_words(self._work.draft, error))
        if PRODUCT not in self._work.draft.entries:
            self._sizing_failed(error)

    async def _find_open_fields(self) -> None:
        bare = await asyncio.to_thread(without_datasheet, self._work.draft)
        self._lettered = await asyncio.to_thread(open_fields, bare)
        self._result.show_letters(bare)
        self._show_step()
