"""Results as an engineer reads them in the terminal."""

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ballscrew.messages import Message
from ballscrew.records.design import Design
from ballscrew.search.ranking import Candidate, Selection
from ballscrew.sizing.sidecar import Sizing
from ballscrew.views.candidates import HEADINGS, NUMERIC, advice_text, candidate_cells
from ballscrew.views.display import Units
from ballscrew.views.summary import check_rows, governed_by, value_rows

STYLES = {"pass": "green", "provisional": "yellow", "fail": "bold red", "skipped": "dim"}
_PIPED_WIDTH = 170


def console() -> Console:
    """Users' text is never markup. Piped output gets room for whole order codes."""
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
    """Notes for others than the designer, and why a check does not apply, show with `all_values` only."""
    out, sizing, units = console(), design.sizing, design.units
    out.print(Text(f"{sizing.name}: {sizing.designation}\n", "bold"), soft_wrap=True)
    out.print(_checks(sizing, units))
    out.print()
    out.print(_values(sizing, units, all_values))
    out.print()
    said_below = {point.message for point in sizing.open_points}
    said_below |= {check.message for check in sizing.checks if check.status == "provisional"}
    unsaid = [note for note in design.notes if note not in said_below and not note.concern]
    notes = [note for note in unsaid if all_values or note.audience == "designer"]
    for note in notes:
        out.print(Text(f"Note: {note}", "dim"))
    if more := len(unsaid) - len(notes):
        out.print(Text(f"Notes on service, sources and the drawing: {more}. --values shows them.", "dim"))
    reasons: dict[str, list[str]] = {}
    for check in sizing.checks:
        if check.status == "skipped":
            reason = check.message if all_values or Message(check.message).job_keys else ""
            reasons.setdefault(reason, []).append(check.traits.title)
    for reason, names in reasons.items():
        out.print(Text(f"Skipped: {', '.join(names)}. {reason}".rstrip(), "dim"))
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


def show_selection(selection: Selection, units: Units) -> None:
    out = console()
    if not selection.candidates:
        out.print(Text("Nothing passes. The nearest misses:\n", STYLES["fail"]))
    shown = selection.candidates or selection.rejected
    last = "Governed by" if selection.candidates else "Stopped by"
    table = new_table("Row", *HEADINGS, "Verdict", last, right=("Row", *NUMERIC))
    for row, entry in enumerate(shown, 1):
        *cells, outcome, deciding = candidate_cells(entry, units)
        table.add_row(str(row), *cells, Text(outcome, STYLES[entry.verdict]), deciding)
    if out.width < _PIPED_WIDTH:
        table = _two_lines_each(shown, units)
    out.print(table)
    out.print()
    for row, entry in enumerate(shown, 1):
        out.print(f"{row:>3}  {entry.designation}", soft_wrap=True)
    out.print()
    for check in shown[0].failed:
        out.print(f"Row 1, {check.traits.title.lower()}: {check.message}")
    for advice in selection.advice:
        out.print(advice_text(advice, units))
    if not selection.candidates and not selection.advice:
        out.print("No single change to the job's figures would let one of the nearest pass.")
    out.print("Keep a row as a job: --save FILE --row N")


def _two_lines_each(shown: tuple[Candidate, ...], units: Units) -> Table:
    """The same cells for a narrow window."""
    table = new_table("Row", "Unit", "Drive\nMotor", "Length\nMass", "Life", "Verdict", right=("Row",))
    for row, entry in enumerate(shown, 1):
        maker, product, screw, drive, ratio, motor, _, length, mass, life, outcome, deciding = (
            candidate_cells(entry, units)
        )
        table.add_row(
            str(row),
            f"{maker}\n{product} {screw}",
            f"{drive}, i = {ratio}\n{motor}" + (", brake" if entry.brake else ""),
            f"{length}\n{mass}",
            life,
            Text.assemble((outcome, STYLES[entry.verdict]), f"\n{deciding}"),
        )
    return table
