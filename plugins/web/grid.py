"""Moves, a spectrum or a curve as a table to type or paste into."""

from itertools import count
from pathlib import PureWindowsPath

from nicegui import events, ui

from ballscrew.errors import BallscrewError
from ballscrew.plugins.web.columns import ColumnDialog
from ballscrew.plugins.web.markup import Html, linked, tag
from ballscrew.plugins.web.picking import file_button
from ballscrew.plugins.web.tables import facts
from ballscrew.plugins.web.work import Step, Work
from ballscrew.views.editing import grids
from ballscrew.views.editing.draft import Change, Draft
from ballscrew.views.editing.handed_tables import HandedTable, UnknownColumnsError, uploaded
from ballscrew.views.editing.wording import Words
from ballscrew.views.entries_files import TRACE
from ballscrew.views.form_sections import Input

_MOST_ROWS_SHOWN = 200
_BUTTON = "flat dense no-caps"


class Grid(ui.element):
    def __init__(self, line: Input, work: Work, dialog: ColumnDialog, *, titled: bool) -> None:
        super().__init__()
        self.line, self._work, self._dialog = line, work, dialog
        self._all_columns, self._drawings = False, count()
        self._drawn: object = None
        self._columns: list[int] = []
        self.classes("grid wide").props["data-key"] = line.key
        with self:
            if titled:
                ui.label(line.label).classes("caption").props["title"] = line.help
            self._facts = Html().classes("read")
            self._cells = Html().classes("cells")
            self._cells.on("input", self._typed, js_handler="(e) => typedCell(e, emit)")
            self._cells.on("paste", self._pasted, js_handler="(e) => pastedCells(e, emit)")
            self._cells.on("click", self._removed, js_handler="(e) => rowOf(e, 'remove', emit)")
            self._cells.on("keydown", js_handler="(e) => stepThroughCells(e)")
            self._message = Html().classes("advice fail")
            self._remark = ui.label().classes("remark")
            with ui.element().classes("bar"):
                file_button("Upload", "upload", ".csv,.txt,.tsv,.xlsx,.xls,.ods", self._uploaded).props(
                    "dense"
                )
                self._more = ui.button("More columns", on_click=self._show_all_columns).props(_BUTTON)
                self._again = ui.button("Map its columns", on_click=self._map_again).props(_BUTTON)
                self._again.props["title"] = (
                    "Say what each column of the last pasted or uploaded table holds."
                )
                ui.label("Type, or paste from a spreadsheet.").classes("remark")
        self.show()

    def show(self) -> None:
        """Update the table. Cells are not redrawn for a change that was typed into them, so that the cursor stays."""
        draft = self._work.draft
        grid = grids.grid(draft, self.line.key, whole=self._all_columns)
        hidden = len(grid.rows) - _MOST_ROWS_SHOWN
        self._remark.text = f"{hidden} more rows are sized, and not shown." if hidden > 0 else grid.remark
        self._facts.show(facts(grid.facts) if grid.facts else "")
        self._again.visible = self._dialog.latest is not None and self._dialog.latest.key == self.line.key
        self._more.visible = grid.has_more
        if self._drawn == self._state(draft):
            return
        self._drawn, self._columns = self._state(draft), grid.columns
        spare = [[""] * len(grid.columns)] * max(1, 3 - len(grid.rows) - len(grid.facts))
        pairs = zip(grid.headings, grid.units, strict=True)
        head = tag(
            "tr", [tag("th"), *(tag("th", [name, tag("small", unit)]) for name, unit in pairs), tag("th")]
        )
        rows = [self._row(grid, at, row) for at, row in enumerate((grid.rows + spare)[:_MOST_ROWS_SHOWN])]
        # The running number makes the browser draw the table even if it equals the last one.
        self._cells.show(
            tag("table", [head, *rows], data_drawing=next(self._drawings), data_most_rows=_MOST_ROWS_SHOWN)
        )

    def show_message(self, message: Words) -> None:
        self._message.show(linked(message))

    def _row(self, grid: grids.Grid, at: int, row: list[str]) -> str:
        cells = (
            tag(
                "td",
                tag(
                    "input",
                    "",
                    "filled" * ((at, column) in grid.examples),
                    value=text,
                    data_row=at,
                    data_column=column,
                    aria_label=f"{name} {at + 1}",
                    spellcheck="false",
                ),
                "text" * (name == "Name"),
            )
            for text, column, name in zip(row, grid.columns, grid.headings, strict=True)
        )
        remove = tag("button", "×", "remove", data_row=at, title="Remove this row.", tabindex=-1)
        return tag("tr", [tag("td", str(at + 1), "remark"), *cells, tag("td", remove)])

    def _state(self, draft: Draft) -> object:
        return (
            draft.entries.get(self.line.key),
            TRACE in draft.entries,
            draft.example_cells,
            draft.units,
            self._all_columns,
        )

    async def _typed(self, event: events.GenericEventArguments) -> None:
        (row, column), text = event.args

        def enter(draft: Draft) -> Change:
            change = grids.with_cell(
                draft, self.line.key, min(int(row), _MOST_ROWS_SHOWN), int(column), str(text)
            )
            self._drawn = self._state(change.draft)
            return change

        await self._work.apply(enter, typing=f"{self.line.key} {row} {column}")

    async def _pasted(self, event: events.GenericEventArguments) -> None:
        (row, column), text = event.args
        columns, row = self._columns[self._columns.index(column) :], min(int(row), _MOST_ROWS_SHOWN)
        await self._read_table(lambda draft: grids.pasted(draft, self.line.key, str(text), row, columns))

    async def _removed(self, event: events.GenericEventArguments) -> None:
        await self._work.apply(lambda draft: grids.without_row(draft, self.line.key, int(event.args)))

    async def _uploaded(self, name: str, content: bytes) -> None:
        self._dialog.latest = HandedTable(self.line.key, PureWindowsPath(name).name, content)
        await self._read_table(lambda draft: uploaded(draft, self.line.key, name, content))

    async def _read_table(self, step: Step) -> None:
        unknown: list[HandedTable] = []

        def failed(error: BallscrewError) -> None:
            unknown.append(error.table) if isinstance(error, UnknownColumnsError) else self._work.refuse(
                error
            )

        await self._work.apply(step, failed=failed)
        for table in unknown:
            await self._dialog.ask(table)

    async def _map_again(self) -> None:
        if self._dialog.latest:
            await self._dialog.ask(self._dialog.latest)

    def _show_all_columns(self) -> None:
        self._all_columns = True
        self.show()
