"""The ranked candidates, to compare and choose from."""

import asyncio
from collections.abc import Callable
from functools import partial

from nicegui import events, ui

from ballscrew.errors import BallscrewError
from ballscrew.host import host
from ballscrew.plugins.web.markup import Html, linked, tag
from ballscrew.plugins.web.tables import headings
from ballscrew.plugins.web.work import Work
from ballscrew.views.editing.listing import MOST_COMPARED, ORDERS, Listing, Row, comparison, product_name
from ballscrew.views.editing.units import is_taken, search_job, with_automatic_choice, with_unit
from ballscrew.views.editing.wording import Words, worded

_HEADINGS = ("", "", "Unit", "Drive and motor", "Length, mass", "Life", "Verdict")
_AUTOMATIC = "The first row is taken for you, whatever you change. Click a row to keep that unit."
_CHOSEN = "The unit that you chose stays. Click a row to take another."
_BUTTON = "unelevated dense no-caps padding='2px 10px'"


class Candidates(ui.element):
    def __init__(self, work: Work, search_again: Callable[[], None]) -> None:
        super().__init__()
        self._work = work
        self._rows: list[Row] = []
        self._ticked: list[int] = []
        with self.classes("candidates"):
            with ui.element().classes("bar"):
                products = {"": "All products"} | {
                    name: product_name(product.maker, name)
                    for name, product in host().products.items()
                    if not product.named_only
                }
                self.product = ui.select(products, value="", on_change=search_again).props("data-key=search")
                self.order = ui.select(ORDERS, value="fit", on_change=search_again).props("data-key=order")
                ui.label("Tick two or three rows to compare them.").classes("remark grow")
                self._compare = ui.button("Compare", on_click=self._show_comparison).props(_BUTTON)
            for select in (self.product, self.order):
                select.props("dense outlined options-dense")
            with ui.element().classes("bar"):
                self._automatic = ui.label().classes("remark")
                self._follow = ui.button("Take the first row for me").props("flat dense no-caps")
                self._follow.on_click(lambda: work.apply(with_automatic_choice))
            self._remarks = Html("Searching …").classes("advice provisional")
            self._reasons = Html().classes("reasons")
            self._table = Html().classes("scrolling")
            for event in ("click", "keydown.enter"):
                self._table.on(event, self._clicked, js_handler="(e) => candidateOf(e, emit)")
        self._dialog = ui.dialog()
        self.draw()

    def show(self, listing: Listing) -> None:
        self._rows, self._ticked = listing.rows, []
        self._remarks.show(tag("div", linked(worded(self._work.draft, remark))) for remark in listing.remarks)
        self._reasons.show(tag("div", linked(worded(self._work.draft, reason))) for reason in listing.reasons)
        self.draw()

    def show_problem(self, problem: Words) -> None:
        self.show(Listing([], []))
        self._remarks.show(["There is no ranking. ", linked(problem)])

    def draw(self) -> None:
        is_automatic = self._work.draft.takes_best
        self._follow.visible = not is_automatic
        self._automatic.text = _AUTOMATIC if is_automatic else _CHOSEN
        self._compare.enabled = len(self._ticked) > 1
        head = tag("thead", headings(_HEADINGS, _HEADINGS[4:6]))
        self._table.show(tag("table", [head, *map(self._row, range(len(self._rows)))]) if self._rows else "")

    def _row(self, at: int) -> str:
        row = self._rows[at]
        tick = tag(
            "input", type="checkbox", checked="checked" * (at in self._ticked), aria_label="Compare this unit"
        )
        opened = tag("span", f"; open: {row.open_topics}" * bool(row.open_topics), "advice provisional")
        cells = (
            tag("td", tick, "tick", rowspan=2),
            tag("td", row.rank, "remark", rowspan=2),
            tag("td", [tag("b", row.screw), tag("div", row.product)]),
            tag("td", [row.drive, tag("div", row.motor)], "wraps"),
            tag("td", [row.length, tag("div", row.mass)], "numeric"),
            tag("td", row.life, "numeric"),
            tag(
                "td",
                [tag("span", row.verdict, f"status {row.verdict}"), opened, tag("div", row.deciding)],
                "wraps",
            ),
        )
        code = tag("td", tag("div", row.designation, "code", title=row.designation), colspan=5)
        style = "current" * is_taken(self._work.draft, row.unit)
        return tag(
            "tbody",
            [tag("tr", cells), tag("tr", code)],
            style,
            data_row=at,
            data_key=f"candidate-{at}",
            tabindex=0,
        )

    async def _clicked(self, event: events.GenericEventArguments) -> None:
        at, ticking = event.args
        if at not in range(len(self._rows)):
            return
        if ticking:
            others = [other for other in self._ticked if other != at]
            self._ticked = others if at in self._ticked else [*others, at][-MOST_COMPARED:]
            self.draw()
        else:
            await self._take(self._rows[at])

    async def _take(self, row: Row) -> None:
        self._dialog.close()
        await self._work.apply(partial(with_unit, table=row.unit))

    async def _show_comparison(self) -> None:
        rows = [self._rows[at] for at in sorted(self._ticked)]
        try:
            job = search_job(await self._work.current())
            lines = await asyncio.to_thread(comparison, job, [row.unit for row in rows])
        except BallscrewError as error:
            self._work.refuse(error)
            return
        body = (
            tag(
                "tr",
                [
                    tag("td", line.name),
                    *(tag("td", text, f"status {status}" * bool(status)) for text, status in line.cells),
                ],
                "" if line.differs else "same",
            )
            for line in lines
        )
        with self._dialog.clear(), ui.card().classes("comparison"):
            Html(tag("table", body)).classes("scrolling")
            with ui.element().classes("takes"):
                ui.button("Close", on_click=self._dialog.close).props("flat dense no-caps")
                for row in rows:
                    take = ui.button(f"Take {row.product} {row.screw}").props(_BUTTON)
                    take.on_click(lambda row=row: self._take(row))
        self._dialog.open()
