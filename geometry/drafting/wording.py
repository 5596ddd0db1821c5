"""The texts of dimensions and hole callouts."""

import re
from collections.abc import Sequence

from ballscrew.geometry.drafting.lettering import one_line
from ballscrew.geometry.drafting.marks import Figure, Layer
from ballscrew.model.parts import Dimension, Holes
from ballscrew.views.display import Units, convert

DECIMALS = {"mm": 2, "in": 3}
# Both marks survive a black-and-white print, and every CAD font has them, which is not true of the sign for
# "about". Brackets are kept for auxiliary dimensions, as in ISO 129.
ESTIMATE, ADVICE = "est. ", "*"
ESTIMATE_NOTE = f"A figure marked {ESTIMATE}is estimated. Have the maker confirm it before machining."
ADVICE_NOTE = f"{ADVICE} marks our advice, where the maker prints no figure."


def length(millimetres: float, units: Units, more_decimals: int = 0) -> str:
    """
    >>> length(72.5, "mm"), length(15.875, "in"), length(100, "mm")
    ('72.5', '0.625', '100')
    """
    number, _ = convert(millimetres, "mm", units)
    # Halves round up, as in CAD programs, which work the figure out again.
    return f"{number + 1e-9:.{DECIMALS[units] + more_decimals}f}".rstrip("0").rstrip(".")


def figure(dimension: Dimension, units: Units, *, measured: bool) -> Figure:
    before = one_line(dimension.label)
    if before:
        before += " = " if before[-1].isdigit() else " "  # "M20 20" would read as a thread
    after = " " + _tolerance(one_line(dimension.tolerance), units) if dimension.tolerance else ""
    before += ESTIMATE * (dimension.origin == "estimated") + "Ø" * dimension.diameter
    return Figure(before, length(dimension.value, units), after, measured)


def _tolerance(text: str, units: Units) -> str:
    """The tolerance in the drawing's units. Deviations arrive in millimetres, and a fit stays as it is.

    >>> _tolerance("0/-0.013", "in"), _tolerance("h7", "in")
    ('0/-0.0005', 'h7')
    """
    if units == "mm":
        return text
    return re.sub(r"(?<![\w.])\d+(\.\d+)?", lambda number: length(float(number[0]), units, 1), text)


def callout(holes: Holes, units: Units, angles: Sequence[float] = ()) -> str:
    """Count, size and depth, as in "4× M12, 15 deep". `angles` are the holes' places on their circle."""
    count = f"{len(holes.centres)}× " if len(holes.centres) > 1 else ""
    size = one_line(holes.thread) or f"Ø{length(holes.diameter, units)}"
    text = count + size + (" through" if holes.through else f", {length(holes.depth, units)} deep")
    if holes.counterbore_diameter and holes.counterbore_depth:
        wide, deep = (length(size, units) for size in (holes.counterbore_diameter, holes.counterbore_depth))
        text += f",\ncounterbore Ø{wide} × {deep}"
    if holes.use:
        text += {"dowel": ", for dowels", "lube": ", lube port"}[holes.use]
    if angles:
        text += f",\n{_spacing(angles)}"
    return f"{text}, estimated" if holes.origin == "estimated" else text


def _spacing(angles: Sequence[float]) -> str:
    """
    >>> _spacing([45, 135, -135, -45]), _spacing([0, 45, 135, 180, -135, -45])
    ('every 90° from 45°', 'at 0°, 45°, 135°, 180°, 225°, 315°')
    """
    turns, pitch = sorted(round(angle, 2) % 360 for angle in angles), 360 / len(angles)
    if len(turns) > 2 and all(abs(turn - turns[0] - n * pitch) < 0.02 for n, turn in enumerate(turns)):
        return f"every {pitch:.5g}° from {turns[0]:.5g}°"
    return "at " + ", ".join(f"{turn:.5g}°" for turn in turns)


def layer_of(item: Dimension | Holes) -> Layer:
    if item.origin == "estimated":
        return Layer.ESTIMATED
    return Layer.DIMENSIONS if isinstance(item, Dimension) else Layer.CALLOUTS
