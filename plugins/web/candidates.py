"""The ranked candidates, to compare and choose from."""

from collections.abc import Callable

from nicegui import ui

from ballscrew.host import host
from ballscrew.plugins.web.tables import cell, headings
from ballscrew.search.ranking import Candidate, Selection
from ballscrew.views.candidates import HEADINGS, NUMERIC, candidate_cells
from ballscrew.views.display import Units

_HEADINGS = ("", *HEADINGS, "Verdict", "Governed by", "Order code")
_ORDERS = {
    "size": "Smallest first",
    "mass": "Lightest first",
    "length": "Shortest first",
    "life": "Longest life first",
}
_STYLES = {"Governed by": "long", "Order code": "long code"}
_ALL = ""


class Candidates(ui.element):
    def __init__(self, search_again: Callable[[], None], chosen: Callable[[Candidate], None]) -> None:
        super().__init__("section")
        self._chosen = chosen
        self._rows: list[tuple[Candidate, ui.element]] = []
        with self.classes("card candidates"):
            with ui.element().classes("bar"):
                ui.label("Candidates").classes("heading")
                self._remark = ui.label().classes("remark grow")
                products = {_ALL: "All products"} | {name: name for name in host().products}
                self.product = ui.select(products, value=_ALL, on_change=search_again).props(
                    "data-key=search"
                )
                self.order = ui.select(_ORDERS, value="size", on_change=search_again).props("data-key=order")
            for select in (self.product, self.order):
                select.props("dense outlined options-dense")
            self._body = ui.element().classes("scrolling")

    def show(self, selection: Selection, units: Units) -> None:
        passing = len(selection.candidates)
        self._start("Click a row to take it." if passing else "Nothing passes. These are the nearest misses.")
        with self._body, ui.element("table"):
            headings(_HEADINGS, NUMERIC)
            for rank, entry in enumerate((*selection.candidates, *selection.rejected), 1):
                cells = (
                    str(rank) if rank <= passing else "",
                    *candidate_cells(entry, units),
                    entry.designation,
                )
                with ui.element("tr").props("tabindex=0") as row:
                    for heading, text in zip(_HEADINGS, cells, strict=True):
                        style = (
                            f"status {entry.verdict}" if heading == "Verdict" else _STYLES.get(heading, "")
                        )
                        cell(text, style, numeric=heading in NUMERIC)
                for event in ("click", "keydown.enter"):
                    row.on(event, lambda entry=entry: self._chosen(entry), args=[])
                self._rows.append((entry, row))

    def show_problem(self, problem: str) -> None:
        self._start("")
        with self._body:
            ui.label(problem).classes("remark")

    def highlight(self, designation: str) -> None:
        for entry, row in self._rows:
            row.classes(replace="current" if entry.designation == designation else "")

    def _start(self, remark: str) -> None:
        self._remark.text = remark
        self._body.clear()
        self._rows = []
