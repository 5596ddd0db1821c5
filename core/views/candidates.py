"""A search's result as text, so that every front end shows the same rows."""

from ballscrew.inputs.text import fold
from ballscrew.messages import Message
from ballscrew.search.advice import Advice
from ballscrew.search.explaining import screw_title
from ballscrew.search.selection import Candidate, Selection
from ballscrew.sizing.checks import with_open_points
from ballscrew.views.display import Units, convert, figure, quantity
from ballscrew.views.summary import percent

HEADINGS = ("Maker", "Product", "Screw", "Drive", "Ratio", "Motor", "Brake", "Length", "Mass", "Life")
MOST_ROWS = 5  # of a short list
NUMERIC = ("Ratio", "Length", "Mass", "Life")


def candidate_cells(entry: Candidate, units: Units) -> tuple[str, ...]:
    """The cells under `HEADINGS`, the verdict with its open points, and the checks that govern it or stop it."""
    checks = entry.failed or filter(None, [entry.governing])
    figures = zip((entry.mass, entry.life_hours), ("kg", "h"), strict=True)
    return (
        entry.maker or "-",
        entry.product,
        screw_title(entry.screw, entry.diameter, entry.lead) or "-",
        entry.drive or "-",
        f"{entry.ratio:.3g}",
        _motor(entry, units),
        "yes" if entry.brake else "no",
        quantity(entry.length, "mm", units) + " thread" * (entry.length_of == "thread"),
        *("-" if number is None else quantity(number, unit, units) for number, unit in figures),
        with_open_points(entry.verdict, entry.open_points),
        ", ".join(f"{check.traits.title} {percent(check)}".removesuffix(" -") for check in checks),
    )


def _motor(entry: Candidate, units: Units) -> str:
    """The motor with its continuous torque, or else the torque that a motor would need."""
    torque = entry.motor_torque if entry.motor else entry.needed_torque
    if not torque:
        return entry.motor or "-"
    number, unit = convert(torque, "N*m", units)
    amount = f"{figure(float(f'{number:.{3 if entry.motor else 2}g}'))} {unit}"
    return f"{entry.motor} ({amount})" if entry.motor else f"needs a motor of about {amount}"


def explanation(selection: Selection) -> list[str]:
    """Why the first row is first, and what one size down or up would gain or cost. Empty if nothing passes."""
    return list(filter(None, (selection.reason, selection.next_size_down, selection.next_size_up)))


def product_name(maker: str, name: str) -> str:
    """
    >>> product_name("Acme", "xl"), product_name("Acme Motion", "acme"), product_name("", "slide")
    ('Acme XL', 'Acme Motion', 'slide')
    """
    return maker if fold(maker).startswith(fold(name)) else f"{maker} {name.upper()}" if maker else name


def advice_text(advice: Advice, units: Units) -> str:
    """
    >>> advice_text(Advice(row=1, key="speed", value=1.6, unit="m/s", verdict="pass"), "mm")
    'Row 1 would pass with application.speed = 1.6 m/s.'
    >>> advice_text(Advice(row=2, key="moves.speed", value=80, unit="%", verdict="pass"), "mm")
    'Row 2 would pass if each speed in application.moves were 80 % of what it is.'
    """
    start = f"Row {advice.row} would {'pass' if advice.verdict == 'pass' else 'be provisional'}"
    table, _, column = advice.key.partition(".")
    if advice.value is True:
        return Message(f"{start} if something else held the load: `application.{table}`.")
    if column:
        return Message(
            f"{start} if each {column} in `application.{table}` were {advice.value:g} % of what it is."
        )
    return Message(f"{start} with `application.{table}` = {quantity(advice.value, advice.unit, units)}.")
