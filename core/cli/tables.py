"""Results as an engineer reads them in the terminal."""

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ballscrew.checks import Check
from ballscrew.display import Units, convert, figure, label, quantity
from ballscrew.selection import Selection
from ballscrew.sizing import Sizing

STYLES = {"pass": "green", "provisional": "yellow", "fail": "bold red", "skipped": "dim"}
_HEADLINE_VALUES = (
    "length",
    "max_travel",
    "overall_length",
    "mass",
    "mean_load",
    "life_hours",
    "life_travel",
    "friction_torque",
    "peak_torque",
    "rms_torque",
    "load_inertia",
)


def console() -> Console:
    """Users' text is never markup. Piped output gets room for whole order codes."""
    plain = Console(markup=False, highlight=False, emoji=False)
    if not plain.is_terminal:
        plain.width = max(plain.width, 130)
    return plain


def new_table(*headings: str, right: tuple[str, ...] = ()) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for heading in headings:
        table.add_column(heading, justify="right" if heading in right else "left", overflow="fold")
    return table


def status_text(status: str) -> Text:
    return Text(status, STYLES.get(status, "bold red"))


def percent(check: Check) -> str:
    return "-" if check.utilisation is None else f"{check.utilisation * 100:.0f} %"


def show_sizing(sizing: Sizing, units: Units, *, all_values: bool) -> None:
    out = console()
    out.print(Text(f"{sizing.name}: {sizing.designation}\n", "bold"), soft_wrap=True)
    out.print(_checks(sizing, units))
    out.print()
    out.print(_values(sizing, units, all_values))
    out.print()
    for note in sizing.notes:
        out.print(Text(f"Note: {note}", "dim"))
    reasons: dict[str, list[str]] = {}
    for check in sizing.checks:
        if check.status == "skipped":
            reasons.setdefault(check.message, []).append(label(check.id))
    for reason, names in reasons.items():
        out.print(Text(f"Skipped: {', '.join(names)}. {reason}", "dim"))
    for check in sizing.checks:
        if check.status in ("fail", "provisional"):
            out.print(Text.assemble(status_text(check.status), f": {label(check.id)}. {check.message}"))
    worst = sizing.governing
    governed = f", governed by {label(worst.id).lower()} at {percent(worst)}" if worst else ""
    out.print(Text.assemble("\nVerdict: ", status_text(sizing.verdict), governed.removesuffix(" at -")))


def _checks(sizing: Sizing, units: Units) -> Table:
    numeric = ("Demand", "Limit", "Utilisation")
    table = new_table("Check", "Demand", "Limit", "Unit", "Utilisation", "Status", "", right=numeric)
    for check in sizing.checks:
        if check.status != "skipped":
            table.add_row(
                label(check.id),
                _amount(check.demand, check.demand_range, check.unit, units),
                _amount(check.limit, check.limit_range, check.unit, units),
                convert(1, check.unit, units)[1],
                percent(check),
                status_text(check.status),
                "< governs" if check is sizing.governing else "",
            )
    return table


def _amount(number: float | None, ends: tuple[float, float] | None, unit: str, units: Units) -> str:
    if number is None:
        return "-"
    return " to ".join(dict.fromkeys(figure(convert(end, unit, units)[0]) for end in ends or (number,)))


def _values(sizing: Sizing, units: Units, everything: bool) -> Table:
    table = new_table("Value", "", "Origin", *(["Source"] if everything else []))
    for name in sizing.values if everything else _HEADLINE_VALUES:
        if (value := sizing.values.get(name)) is not None:
            origin: str = value.origin
            if value.low is not None and value.high is not None and value.low < value.high:
                origin += f", {_amount(value.value, (value.low, value.high), value.unit, units)}"
            source = [value.source] if everything else []
            table.add_row(label(name), quantity(value.value, value.unit, units), origin, *source)
    return table


def show_selection(selection: Selection, units: Units) -> None:
    out = console()
    if not selection.candidates:
        out.print(Text("Nothing passes. The nearest misses:\n", STYLES["fail"]))
    amounts = ("Length", "Mass", "Life")
    last = "Governed by" if selection.candidates else "Stopped by"
    table = new_table("Row", "Product", "Screw", "Motor", *amounts, "Verdict", last, right=("Row", *amounts))
    shown = selection.candidates or selection.rejected
    for row, entry in enumerate(shown, 1):
        checks = entry.failed or filter(None, [entry.governing])
        figures = zip((entry.length, entry.mass, entry.life_hours), ("mm", "kg", "h"), strict=True)
        table.add_row(
            str(row),
            entry.product,
            entry.screw or "-",
            entry.motor or "-",
            *("-" if number is None else quantity(number, unit, units) for number, unit in figures),
            status_text(entry.verdict),
            ", ".join(f"{label(check.id)} {percent(check)}".removesuffix(" -") for check in checks),
        )
    out.print(table)
    out.print()
    for row, entry in enumerate(shown, 1):
        out.print(f"{row:>3}  {entry.designation}", soft_wrap=True)
    for check in shown[0].failed:
        out.print(f"\nRow 1, {label(check.id).lower()}: {check.message}", end="")
    out.print("\nKeep a row as a job: --save FILE --row N")
