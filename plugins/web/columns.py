"""The dialog in which the user says what the columns of a pasted or uploaded table hold."""

import asyncio
from functools import partial

from nicegui import events, ui

from ballscrew.errors import BallscrewError
from ballscrew.plugins.web.markup import Html, tag
from ballscrew.plugins.web.tables import facts
from ballscrew.plugins.web.work import Work, complain
from ballscrew.views.column_mapping import Meaning
from ballscrew.views.editing import grids
from ballscrew.views.editing.handed_tables import (
    ColumnStep,
    HandedTable,
    MappedColumn,
    column_step,
    with_columns,
)

_PREVIEW_ROWS = 5
_SELECT = "dense outlined options-dense stack-label"


class ColumnDialog(ui.dialog):
    def __init__(self, work: Work) -> None:
        super().__init__()
        self._work = work
        self._meanings: list[Meaning] = []
        self.latest: HandedTable | None = None  # so that its columns can be mapped again

    async def ask(self, table: HandedTable) -> None:
        self.latest, self._meanings = table, []
        if await self._draw(table):
            self.open()

    async def _draw(self, table: HandedTable) -> bool:
        asked = self._meanings
        try:
            step = await asyncio.to_thread(column_step, self._work.draft, table, asked)
        except BallscrewError as error:
            with self:
                complain(error)
            return False
        if asked is not self._meanings:  # the user has chosen again, and that choice is being drawn
            return True
        self._meanings = [column.meaning for column in step.columns]
        with self.clear(), ui.card().classes("mapping"):
            ui.label(f"Say what each column holds ({table.name})").classes("heading")
            with ui.element().classes("columns scrolling"):
                for at, column in enumerate(step.columns):
                    self._add_column(table, step, at, column)
            ui.label("What would be read").classes("heading")
            Html(_preview(step, table.key)).classes("preview scrolling")
            with ui.element().classes("bar buttons"):
                ui.button("Cancel", on_click=self.close).props("flat no-caps")
                take = ui.button("Use this table", on_click=partial(self._take, table)).props(
                    "unelevated no-caps"
                )
                take.enabled = step.change is not None
        return True

    def _add_column(self, table: HandedTable, step: ColumnStep, at: int, column: MappedColumn) -> None:
        async def choose(meaning: Meaning) -> None:
            self._meanings = [meaning if place == at else each for place, each in enumerate(self._meanings)]
            await self._draw(table)

        async def role_chosen(event: "events.ValueChangeEventArguments[str]") -> None:
            await choose(Meaning(event.value))

        async def unit_chosen(event: "events.ValueChangeEventArguments[str]") -> None:
            await choose(Meaning(role, event.value))

        role, unit = column.meaning
        is_open = not role or (bool(column.units) and not unit)
        with ui.element().classes("undecided" * is_open):
            ui.label(column.heading).classes("caption").props["title"] = column.heading
            roles = ui.select(step.roles, label="Holds", value=role or None, on_change=role_chosen)
            roles.props(f"{_SELECT} data-key=role-{at}")
            units = ui.select(column.units, label="Unit", value=unit or None, on_change=unit_chosen)
            units.props(f"{_SELECT} data-key=unit-{at}").enabled = bool(column.units)
            Html(tag("div", cell or "\u00a0") for cell in column.cells).classes("remark")

    async def _take(self, table: HandedTable) -> None:
        self.close()
        await self._work.apply(partial(with_columns, table=table, meanings=self._meanings))


def _preview(step: ColumnStep, key: str) -> str:
    if step.change is None:
        return tag("div", step.problem, "advice provisional")
    grid = grids.grid(step.change.draft, key)
    if grid.facts:
        return facts(grid.facts)
    used = [at for at in range(len(grid.columns)) if any(row[at] for row in grid.rows)]
    head = tag("tr", (tag("th", [grid.headings[at], " ", tag("small", grid.units[at])]) for at in used))
    rows = [tag("tr", (tag("td", row[at]) for at in used)) for row in grid.rows[:_PREVIEW_ROWS]]
    more = len(grid.rows) - len(rows)
    return tag(
        "div", [tag("table", [head, *rows]), tag("div", f"{more} more rows follow." * bool(more), "remark")]
    )
