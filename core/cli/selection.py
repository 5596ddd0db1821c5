"""A search's result in the terminal."""

from collections.abc import Iterator

from rich.console import Console, Group, RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from ballscrew.cli.tables import STYLES, new_table
from ballscrew.search.selection import Candidate, Selection
from ballscrew.sizing.checks import open_topics
from ballscrew.views.candidates import (
    HEADINGS,
    MOST_ROWS,
    NUMERIC,
    advice_text,
    candidate_cells,
    explanation,
    product_name,
)
from ballscrew.views.display import Units

_MOST_LINES = 30
_TABLE_WIDTH = 180  # a narrower window gets a few lines for each row

Rows = list[tuple[int, Candidate]]


def show_selection(selection: Selection, units: Units, *, every_row: bool) -> None:
    """Unless `every_row` is asked for, as many of the best rows as fit into 30 lines."""
    out = Console(markup=False, highlight=False, emoji=False)
    rows = list(enumerate(selection.candidates or selection.rejected, 1))
    advised = {advice.row for advice in selection.advice}
    for count in [len(rows)] if every_row else range(MOST_ROWS, 0, -1):
        shown = [(row, entry) for row, entry in rows if row <= count or row in advised]
        page = Group(*_page(selection, shown, units, wide=out.width >= _TABLE_WIDTH))
        if every_row or len(out.render_lines(page)) <= _MOST_LINES:
            break
    for line in out.render_lines(page, pad=False):
        text = Text.assemble(*((segment.text, segment.style or "") for segment in line))
        text.rstrip()
        out.print(text, soft_wrap=True)


def _page(selection: Selection, rows: Rows, units: Units, *, wide: bool) -> Iterator[RenderableType]:
    if not selection.candidates:
        yield Text("Nothing passes. The nearest misses:\n", STYLES["fail"])
    if wide:
        yield _table(rows, units, "Governed by" if selection.candidates else "Stopped by")
        yield ""
        yield from (f"{row:>3}  {entry.designation}" for row, entry in rows)
    else:
        yield from (line for row, entry in rows for line in _lines(row, entry, units))
    yield ""
    yield from explanation(selection)
    yield from (f"Row 1, {check.traits.title.lower()}: {check.message}" for check in rows[0][1].failed[:3])
    yield from (advice_text(advice, units) for advice in selection.advice)
    if not selection.candidates and not selection.advice:
        yield "No single change to the job's figures would let one of the nearest pass."
    total = len(selection.candidates or selection.rejected)
    more = "--all shows every row. " * (total > len(rows))
    yield Text(f"{more}Keep a row as a job: --save FILE --row N", "dim")


def _table(rows: Rows, units: Units, last_heading: str) -> Table:
    table = new_table("Row", *HEADINGS, "Verdict", last_heading, right=("Row", *NUMERIC))
    for row, entry in rows:
        *cells, outcome, deciding = candidate_cells(entry, units)
        table.add_row(str(row), *cells, Text(outcome, STYLES[entry.verdict]), deciding)
    return table


def _lines(row: int, entry: Candidate, units: Units) -> Iterator[RenderableType]:
    """The unit with its verdict, then its figures, and then its designation."""
    cells = dict(zip((*HEADINGS, "Verdict", "Deciding"), candidate_cells(entry, units), strict=True))
    name = f"{product_name(entry.maker, entry.product)} {(entry.screw and cells['Screw']) or ''}".strip()
    head = Table.grid()
    head.add_column(width=4)
    head.add_column(overflow="fold")
    verdict = Text.assemble((entry.verdict, STYLES[entry.verdict]), f", {cells['Deciding']}".rstrip(", "))
    head.add_row(f"{row:>2}", Text.assemble((name, "bold"), ": ", verdict))
    yield head
    facts = (
        cells["Motor"].removeprefix("-"),
        "brake" * entry.brake,
        entry.drive or "",
        f"ratio {cells['Ratio']}" * (entry.ratio != 1),
        cells["Length"],
        cells["Mass"] * (entry.mass is not None),
        f"life {cells['Life']}" * (entry.life_hours is not None),
    )
    left_open = f"; open: {open_topics(entry.open_points)}" * bool(entry.open_points)
    yield Padding(Text(", ".join(filter(None, facts)) + left_open), (0, 0, 0, 4))
    # A long code starts further left, so that it can be copied from one line.
    yield Text(" " * min(4, max(80 - len(entry.designation), 0)) + entry.designation, "dim", overflow="fold")
