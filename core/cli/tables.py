"""Results as an engineer reads them in the terminal."""

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ballscrew.messages import Message
from ballscrew.records.design import Design
from ballscrew.sizing.sidecar import Sizing
from ballscrew.views.display import Units
from ballscrew.views.summary import check_rows, governed_by, value_rows

STYLES = {"pass": "green", "provisional": "yellow", "fail": "bold red", "skipped": "dim"}
_PIPED_WIDTH = 170


def console() -> Console:
    """A console that never reads users' text as markup. Piped output is wide enough for whole order codes."""
    plain = Console(markup=False, highlight=False, emoji=False)
    if not plain.is_terminal:
        plain.width = max(plain.width, _PIPED_WIDTH)
    return plain


def new_table(*headings: str, right: tuple[str, ...] = ()) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for heading in headings:
        table.add_column(heading, justify="right" if heading in right else "left", overflow="fold")
    return table


def status_text(status: str) -> Text:
    return Text(status, STYLES.get(status, "bold red"))


def show_sizing(design: Design, *, all_values: bool) -> None:
    """`all_values` adds the notes for the workshop, and the reasons why checks do not apply."""
    out, sizing, units = console(), design.sizing, design.units
    out.print(Text(f"{sizing.name}: {sizing.designation}\n", "bold"), soft_wrap=True)
    for table in (_checks(sizing, units), _values(sizing, units, all_values)):
        out.print(table)
        out.print()
    for line in (*_minor_notes(design, all_values), *_skipped_checks(sizing, all_values)):
        out.print(Text(line, "dim"))
    for check in sizing.checks:
        if check.status in ("fail", "provisional"):
            out.print(Text.assemble(status_text(check.status), f": {check.traits.title}. {check.message}"))
    for note in filter(lambda note: note.concern, design.notes):
        out.print(Text.assemble(("Note", STYLES["provisional"]), f": {note}"))
    for point in sizing.open_points:
        out.print(f"Open: {point.message}")
    governed = f", {governed_by(sizing)}".removesuffix(", ")
    left_open = sizing.outcome.removeprefix(sizing.verdict)
    out.print(Text.assemble("\nVerdict: ", status_text(sizing.verdict), governed, left_open), soft_wrap=True)


def _minor_notes(design: Design, everything: bool) -> list[str]:
    """The notes that are not shown further down, beside the verdict."""
    shown_below = {point.message for point in design.sizing.open_points}
    shown_below |= {check.message for check in design.sizing.checks if check.status == "provisional"}
    notes = [note for note in design.notes if note not in shown_below and not note.concern]
    lines = [f"Note: {note}" for note in notes if everything or note.audience == "designer"]
    if more := len(notes) - len(lines):
        lines.append(f"Notes on service, sources and the drawing: {more}. --values shows them.")
    return lines


def _skipped_checks(sizing: Sizing, everything: bool) -> list[str]:
    reasons: dict[str, list[str]] = {}
    for check in sizing.checks:
        if check.status == "skipped":
            reason = check.message if everything or Message(check.message).job_keys else ""
            reasons.setdefault(reason, []).append(check.traits.title)
    return [f"Skipped: {', '.join(names)}. {reason}".rstrip() for reason, names in reasons.items()]


def _checks(sizing: Sizing, units: Units) -> Table:
    numeric = ("Demand", "Limit", "Utilisation")
    table = new_table("Check", "Demand", "Limit", "Unit", "Utilisation", "Status", "", right=numeric)
    for row in check_rows(sizing, units):
        if row.status != "skipped":
            figures = row.demand, row.limit, row.unit, row.utilisation
            table.add_row(row.name, *figures, status_text(row.status), "< governs" if row.governs else "")
    return table


def _values(sizing: Sizing, units: Units, everything: bool) -> Table:
    table = new_table("Value", "", "Origin", *(["Source"] if everything else []))
    for row in value_rows(sizing, units, everything=everything):
        table.add_row(row.name, row.amount, row.origin, *([row.source] if everything else []))
    return table
