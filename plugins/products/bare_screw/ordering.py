"""The words by which a bare screw is ordered, and the small parts that go with it."""

from collections.abc import Iterator

from ballscrew.geometry.parts import couplings
from ballscrew.geometry.parts.screws import Keyway
from ballscrew.plugins.products.bare_screw.options import BareOptions
from ballscrew.plugins.products.bare_screw.unit import BareUnit, Layout
from ballscrew.sdk import BomItem

# DIN 6885-1: the height of a parallel key by its width, and the standard lengths.
_KEY_HEIGHTS = {2: 2, 3: 3, 4: 4, 5: 5, 6: 6, 8: 7, 10: 8, 12: 8, 14: 9, 16: 10, 18: 11, 20: 12, 22: 14}
_SHORT_KEYS = (6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40)
_KEY_LENGTHS = (*_SHORT_KEYS, 45, 50, 56, 63, 70, 80, 90, 100, 110, 125)
_JOURNALS = {"plain": "plain journal", "keyway": "journal with keyway", "flats": "journal with flats"}


def millimetres(length: float) -> str:
    return f"{round(length, 3):.10g}"


def length_words(layout: Layout, *, thread: bool = True) -> list[str]:
    """The lengths for an order, each with the word that says which length it is."""
    overall = f"overall {millimetres(layout.overall_length.value)} mm"
    return [overall, f"thread {millimetres(layout.length.value)} mm"] if thread else [overall]


def preload_words(options: BareOptions) -> list[str]:
    if not options.preload:
        return []
    number, unit = options.preload
    return [f"preload {number:g} N" if unit == "N" else f"preload {100 * number:g} %"]


def designation_tail(layout: Layout) -> str:
    """The lengths and support units, which end the designation of a screw without an order code."""
    held = layout.supports
    return ", ".join((*length_words(layout), *([held.prefix + held.name] if held else [])))


def screw_line(unit: BareUnit, what: str) -> str:
    """The screw with its nut as one line of the parts list. `what` names them; this adds all other choices."""
    options, held = unit.options, unit.supports
    nut = (
        what,
        f"{options.hand} hand",
        *preload_words(options),
        f"flange towards the {options.flange_side} end",
    )
    ends = [f"{options.ends} ends to the drawing"]
    if held:
        shapes = " and ".join(filter(None, held.shapes(options.journal)))
        ends = [
            f"{ends[0]} for {held.prefix}{held.name}" + f" ({shapes})" * bool(shapes),
            _JOURNALS[options.journal],
        ]
    return "; ".join(", ".join(words) for words in (nut, length_words(unit.layout), ends))


def small_parts(unit: BareUnit) -> Iterator[BomItem]:
    """The key for the journal, and the stop for a free end."""
    layout = unit.layout
    journal = layout.ends.step("journal")
    if journal and isinstance(journal.feature, Keyway):
        yield BomItem(description=_key(journal.feature))
    if stop := layout.unusable.others.get("L_stop"):
        yield BomItem(
            description=f"End stop for the free end: a clamping collar for Ø{layout.thread.diameter.value:g}, "
            f"at most {stop.value:g} mm wide"
        )


def _key(keyway: Keyway) -> str:
    width, room = keyway.width.value, keyway.length.value
    length = max((each for each in _KEY_LENGTHS if each <= room), default=None)
    if length is None or width not in _KEY_HEIGHTS:
        return f"Parallel key for a keyway {width:g} mm wide, {keyway.depth.value:g} mm deep and {room:g} mm long"
    return f"Parallel key DIN 6885 A, {width:g} × {_KEY_HEIGHTS[int(width)]} × {length}"


def coupling_line(unit: BareUnit) -> str:
    """Describe the coupling. It must clear the plane of the blocks' feet, or else be no wider than the motor."""
    shape = unit.layout.motor.shape if unit.layout.motor else None
    height = unit.supports.fixed.get("axis_height") if unit.supports else None
    largest = 2 * (height.value - couplings.CLEARANCE) if height else shape.flange_width if shape else None
    return couplings.coupling_line(unit, shape, unit.layout.ends.drive[-1].diameter.value, largest)


def travel_notes(unit: BareUnit) -> Iterator[str]:
    """Notes on what the travel leaves room for, although the model does not show it."""
    unusable, seal = unit.layout.unusable.parts, unit.layout.nut.seal
    if heads := unusable.get("L_heads"):
        yield f"The travel leaves {heads.value:g} mm for the heads of the nut's screws (ISO 4762, no washers)."
    if seal:
        yield f"The nut's seals stand out by {seal:g} mm at each end. The travel allows for them."
    if stop := unusable.get("L_stop"):
        yield f"Fit a stop on the last {stop.value:g} mm of the free end. A nut that runs off loses its balls."
