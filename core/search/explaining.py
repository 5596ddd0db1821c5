"""Why the first row is first, and what another size would change. Figures are ratios, so they suit any units."""

import math
import re
from collections.abc import Iterator

from ballscrew.records.design import Choice
from ballscrew.search import fit
from ballscrew.search.certainty import PASSES, certainty
from ballscrew.search.orders import ByFigure, Order, Ranked
from ballscrew.search.trying import ScrewSize
from ballscrew.sizing.checks import Check, stopping

_OTHER_SIZE = 1.12  # 15 and 16 mm are one size
_NOTABLE = 1.1  # a figure that changes by less is not mentioned
_NOTABLE_DRAWBACK = 0.35  # sizes
_MOST_NAMED = 2


def screw_title(name: str | None, diameter: float | None, lead: float | None) -> str:
    """A screw's name, with its diameter and lead in mm unless the name is just that.

    >>> screw_title("BLK1616-7.2", 16, 16), screw_title("32x20", 32, 20), screw_title(None, None, None)
    ('BLK1616-7.2 (16x16)', '32x20', '')
    """
    if diameter is None or lead is None:
        return name or ""
    size = f"{diameter:.4g}x{lead:.4g}"
    return name if name and re.fullmatch("[0-9.]+x[0-9.]+", name) else f"{name} ({size})" if name else size


def why_first(first: Ranked, order: Order) -> str:
    choice = first.choice
    start = "Row 1" if certainty(choice) == PASSES else "No unit passes for certain. Row 1"
    if isinstance(order, ByFigure):
        return f"{start} is the {order.superlative} of the units that are most complete."
    tightest = _tightest(choice)
    used = f", and uses {_share(tightest)}" if tightest else ""
    drawbacks = _drawbacks(choice, first.screw)[:_MOST_NAMED]
    if not drawbacks:
        return f"{start} is the smallest drive that suits the job with a margin{used}."
    return f"{start} is the best balance of size and fitness{used}. But it {_joined(drawbacks)}."


def next_size(screw: ScrewSize, direction: int) -> ScrewSize | None:
    """The same product's next diameter up (1) or down (-1), with the nearest lead."""
    if screw.size is None:
        return None
    diameter, lead = screw.size
    steps = {
        other: (
            direction * math.log(other.size[0] / diameter, _OTHER_SIZE),
            abs(math.log(other.size[1] / lead)),
        )
        for other in screw.search.screws
        if other.size
    }
    nearest = min((step for step, _ in steps.values() if step >= 1), default=None)
    beyond = [other for other, (step, _) in steps.items() if nearest and nearest <= step < nearest + 1]
    return min(beyond, key=lambda other: steps[other][::-1], default=None)


def compared_with(first: Ranked, other: Choice, direction: int) -> str:
    screw = other.unit.screw
    title = screw_title(other.unit.options.screw, screw.diameter, screw.lead.value) if screw else ""
    start = f"One size {'up' if direction > 0 else 'down'}, {title}"
    if stopped := stopping(other.worksheet.checks):
        verb = "fails" if other.verdict == "fail" else "is likely to fail"
        return f"{start} {verb}: {_named(stopped[0])}."
    tightest, changes = _tightest(other), list(_changes(first, other))
    facts = [*([f"uses {_share(tightest)}"] if tightest else []), *changes]
    return f"{start} {_joined(facts) or 'does as well'}."


def _changes(first: Ranked, other: Choice) -> Iterator[str]:
    if (sureness := certainty(other)) != certainty(first.choice):
        yield "passes" if sureness == PASSES else "is only provisional"
        return  # a motor that may just hold does not compare with one that surely holds
    given, pair = first.screw.search.options.motor is not None, (other, first.choice)
    torque, torque_before = (fit.counted_torque(choice, motor_is_given=given) for choice in pair)
    if change := _more_or_less(torque, torque_before):
        yield f"needs {change} motor torque"
    mass, mass_before = (choice.worksheet.values.get("mass") for choice in pair)
    if mass and mass_before and (change := _more_or_less(mass.value, mass_before.value)):
        yield f"weighs {change}"
    own = _drawbacks(first.choice, first.screw)
    yield from [text for text in _drawbacks(other, first.screw) if text not in own][:1]


def _more_or_less(figure: float, before: float) -> str:
    """
    >>> _more_or_less(3, 2), _more_or_less(1.5, 2), _more_or_less(2.1, 2)
    ('50 % more', '25 % less', '')
    """
    if not (figure and before) or 1 / _NOTABLE < figure / before < _NOTABLE:
        return ""
    return f"{100 * abs(figure / before - 1):.0f} % {'more' if figure > before else 'less'}"


def _drawbacks(choice: Choice, screw: ScrewSize) -> list[str]:
    found = fit.drawbacks(choice, screw.search.job)
    return [each.text for each in found if each.sizes >= _NOTABLE_DRAWBACK]


def _tightest(choice: Choice) -> Check | None:
    """The load, speed or torque check with the highest utilisation."""
    measured = (check for check in choice.worksheet.checks if check.traits.measures and check.utilisation)
    return max(measured, key=lambda check: check.utilisation or 0, default=None)


def _share(check: Check) -> str:
    return f"{100 * (check.utilisation or 0):.0f} % of its limit for {_title(check)}"


def _named(check: Check) -> str:
    return _title(check) + (f" at {100 * check.utilisation:.0f} %" if check.utilisation else "")


def _title(check: Check) -> str:
    return check.traits.title[0].lower() + check.traits.title[1:]


def _joined(parts: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(parts[:-1]), *parts[-1:])))
