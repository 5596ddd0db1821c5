"""From a support unit's row to its shaft end, its place on the screw, its shape and its permitted load."""

from dataclasses import replace

from ballscrew.catalogs import Row
from ballscrew.geometry.parts.common import difference, thread_diameter, total
from ballscrew.geometry.parts.hole_rows import HoleRows
from ballscrew.geometry.parts.screws import Flats, Groove, Keyway, Step
from ballscrew.geometry.parts.support_units import FlangeHousing
from ballscrew.geometry.parts.supports import FaceHoles, Support
from ballscrew.mechanics.shaft import STEEL_DENSITY
from ballscrew.plugins.products.bare_screw.ends import ShaftEnds
from ballscrew.plugins.products.bare_screw.options import BareDatasheet
from ballscrew.plugins.products.bare_screw.support_ranges import Supports
from ballscrew.sdk import InputError, Point2, Value, derive, estimate, exact

_FLUSH = estimate(0, 0, 0, "mm", "not printed: the bearings and collars fill the unit from its inner face")
_SUPPORT_SHARE = estimate(0.45, 0.3, 0.65, "1", "HIWIN's and THK's permissible loads over their ratings")
_GAP_DOUBT = 2.0  # mm: what the makers' seats for one unit differ by


def ends_and_gaps(
    held: Supports, journal: str, datasheet: BareDatasheet
) -> tuple[ShaftEnds, tuple[Value, ...]]:
    """The shaft ends that these units take, and the gap from each shoulder out to its unit."""
    ends = end_steps(held.end(held.fixed), journal), end_steps(held.end(held.far), None) if held.far else ()
    return ShaftEnds(*ends), tuple(
        gap(row, end[0], datasheet) for row, end in zip(held.rows, ends, strict=False)
    )


def end_steps(end: Row, journal: str | None) -> tuple[Step, ...]:
    """The steps of a shaft end. `journal` is the journal's style at the drive end, and None at the far end."""
    prefix, seat, fit = "" if journal else "far_", end.value("seat_diameter"), end.text("seat_fit")
    if not end.text("thread"):
        return (Step(f"{prefix}seat", seat, end.value("seat_length"), fit=fit, feature=_groove(end)),)
    length = end.value("thread_length")
    size = exact(thread_diameter(end["thread"]), "mm", "catalog", f"{seat.source}, thread {end['thread']}")
    steps = (
        Step(f"{prefix}seat", seat, difference(E=end.value("seat_length"), S=length), fit=fit),
        Step(f"{prefix}lock_thread", size, length, end["thread"]),
    )
    if journal is None:
        return steps
    feature: Keyway | Flats | None = None
    if journal == "keyway":
        width, depth, long = (end.value(f"key_{size}") for size in ("width", "depth", "length"))
        feature = Keyway(width, depth, long, end.text("key_fit"), end.text("key_depth_fit"))
    elif journal == "flats":
        feature = Flats(end.value("flat_height"), end.value("flat_length"))
    sizes = end.value("journal_diameter"), end.value("journal_length")
    return *steps, Step("journal", *sizes, fit=end.text("journal_fit"), feature=feature)


def _groove(end: Row) -> Groove | None:
    if not (diameter := end.get("groove_diameter")):
        return None
    outer = end.get("groove_end")
    fits = end.text("groove_fit"), end.text("groove_width_fit"), end.text("groove_end_fit")
    return Groove(diameter, end.value("groove_width"), outer or end.value("groove_start"), bool(outer), fits)


def gap(unit: Row, seat: Step, datasheet: BareDatasheet) -> Value:
    """The distance from the screw's shoulder to the unit's inner face. It is negative where the unit covers thread."""
    if unit["role"] == "fixed":
        found = unit.get("gap") or _FLUSH
        doubt = _GAP_DOUBT * found.estimated
        if datasheet.support_gap is not None and abs(datasheet.support_gap - found.value) > 2 * _GAP_DOUBT:
            span = f"{found.value - 2 * _GAP_DOUBT:g} to {found.value + 2 * _GAP_DOUBT:g} mm"
            raise InputError(
                f"{datasheet.support_gap:g} mm does not suit the end for {unit['unit']}. Give {span}.",
                "unit.datasheet.support_gap",
            )
        return datasheet.pick(
            "support_gap", found._replace(low=found.value - doubt, high=found.value + doubt)
        )
    bearing = seat.feature.start if isinstance(seat.feature, Groove) else seat.length.value
    return derive(
        "(b - L) / 2: the housing is placed with the bearing in its middle",
        "mm",
        lambda whole: (bearing - whole) / 2,
        L=unit.value("length"),
    )


def support_load(unit: Row, datasheet: BareDatasheet) -> Value | None:
    """The permitted thrust of the support unit. It is None where only a static rating limits the thrust."""
    limit = unit.get("permissible_load")
    if not (limit or unit.get("static_rating") or datasheet.bearing_static_rating):
        limit = derive("k · C", "N", lambda k, c: k * c, k=_SUPPORT_SHARE, C=unit.value("dynamic_rating"))
    return datasheet.pick("support_load", limit, "N")


def block_mass(row: Row) -> Value:
    if mass := row.get("mass"):
        return mass
    solid = STEEL_DENSITY * row.length * row.width * (row.get("height") or row.value("width")).value
    return estimate(0.65 * solid, 0.4 * solid, 0.95 * solid, "kg", "a share of its outline in steel")


def slack(near: Value, far: Value) -> float:
    """How far the floating bearing can still slide either way, in the worst case of the fixed unit's place."""
    return -far.value - (near.high - near.value)


def mounting_length(length: Value, held: Supports, gaps: tuple[Value, ...]) -> Value:
    """The distance between the supports. It is exact where the floating bearing can take up the unknown gap."""
    assert held.far is not None
    near, far = map(_datum, (held.fixed, held.far), gaps)
    found = total(L=length, near=near, far=far)
    sizes = ("length", "flange_thickness", "hole_pitch")
    sure = not any(row.is_estimated(size) for row in (held.fixed, held.far) for size in sizes)
    if found.estimated and sure and held.floating and slack(*gaps) >= 1:
        source = f"{found.source}, with the floating bearing in the middle of the way that it can slide"
        return exact(found.value, "mm", "derived", source)
    return found


def _datum(unit: Row, offset: Value) -> Value:
    """The distance from the shoulder to the unit's first row of holes, or to the face of its flange."""
    flanged = unit.get("pilot_diameter")
    inset = difference(L=unit.value("length"), H=unit.value("flange_thickness")) if flanged else _inset(unit)
    return total(gap=offset, inset=inset)


def shape(unit: Row) -> Support | FlangeHousing:
    if not unit.get("pilot_diameter"):
        return pillow(unit)
    sizes = ("length", "width", "pilot_diameter", "flange_diameter", "flange_thickness", "bolt_circle")
    return FlangeHousing(
        **{name: unit.value(name) for name in sizes},
        pilot_fit=unit.text("pilot_fit"),
        hole_diameter=unit.hole_diameter,
        counterbore=_counterbore(unit),
    )


def pillow(row: Row) -> Support:
    """The shape of a support unit or a nut housing whose holes lie evenly about its middle."""
    thread, height = row.text("hole_thread"), row.value("height")
    rows = HoleRows(
        spacing=row.value("hole_spacing"),
        inset=_inset(row),
        pitch=row.get("hole_pitch"),
        diameter=thread_diameter(thread) if thread else row.hole_diameter,
        thread=thread,
        counterbore=_counterbore(row),
    )
    block = Support(
        length=row.value("length"),
        width=row.value("width"),
        height=height,
        axis_height=row.value("axis_height"),
        foot_height=row.get("foot_height") or height,
        bore=0,
        base_holes=rows,
        face_holes=_face_holes(row),
        body=(row.get("body_width") or row.value("width")).value,
    )
    return replace(block, tapped_depth=min(2 * rows.diameter, 0.7 * row.axis_height)) if thread else block


def _inset(row: Row) -> Value:
    pitch = row.get("hole_pitch") or exact(0, "mm", "derived", "one row")
    return derive(
        "(L - pitch) / 2", "mm", lambda whole, rows: (whole - rows) / 2, L=row.value("length"), pitch=pitch
    )


def _counterbore(row: Row) -> Point2 | None:
    return (row.counterbore_diameter, row.counterbore_depth) if row.get("counterbore_depth") else None


def _face_holes(row: Row) -> FaceHoles | None:
    if not (pitch := row.get("face_hole_pitch")):
        return None
    up, rule = pitch.value, f"{pitch.source}; the upper holes are taken to lie at the height of the axis"
    return FaceHoles(
        across=row.value("hole_spacing"),
        up=estimate(up, up, up, "mm", rule),
        diameter=row.face_hole_diameter,
        middle=-up / 2,
    )
