"""The last step of sizing for every product. It leaves no need unchecked, and names what the job leaves out."""

from collections.abc import Iterator
from dataclasses import replace

from ballscrew.messages import Message
from ballscrew.model.parts import Model
from ballscrew.sizing.carriage import unused_placing
from ballscrew.sizing.checks import OpenPoint
from ballscrew.sizing.traits import COMMON
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, derive, given


def conclude(worksheet: Worksheet) -> None:
    """The last step of every sizing, after the product's own."""
    _apply_margin(worksheet)
    _report_unchecked_needs(worksheet)
    for id, reason in worksheet.doubts:
        _apply_doubt(worksheet, id, reason)
    worksheet.open_points += _left_out(worksheet)
    worksheet.notes += unused_placing(worksheet)


def _apply_margin(worksheet: Worksheet) -> None:
    if worksheet.margin == 1:
        return
    margin = given(worksheet.margin, "1", "application.max_utilisation")
    for place, check in enumerate(worksheet.checks):
        if check.limit is None or check.id not in worksheet.compared or not check.traits.measures:
            continue
        demand, limit = worksheet.compared[check.id]
        reduced = derive(
            "limit · max_utilisation", limit.unit, lambda full, u: full * u, limit=limit, u=margin
        )
        remedy = Message("It is not within `application.max_utilisation`.", worksheet.remedies[check.id])
        tightened = worksheet.check(check.id, demand, reduced, remedy)
        worksheet.checks.pop()
        if check.status == "fail" or (check.status == "provisional" and tightened.status != "fail"):
            tightened = replace(tightened, status=check.status, message=check.message)
        worksheet.checks[place] = tightened


def needs() -> dict[str, str]:
    """The keys of [application] that state a need, each with the check that answers it on a screw."""
    return {key: id for id in COMMON.values() for key in id.traits.needs if id.traits.component != "guide"}


def _report_unchecked_needs(worksheet: Worksheet) -> None:
    for key, id in needs().items():
        lacks_motor = COMMON[id].traits.component == "motor" and worksheet.unit.motor is None
        if getattr(worksheet.application, key) is None or lacks_motor:
            continue
        if worksheet.find(id) is None:  # a guide's check may take its place, if there is no screw
            id = next((check.id for check in worksheet.checks if key in check.traits.needs), id)
        found = worksheet.find(id)
        if found is None or found.status == "skipped":
            reason = found.message if found else "This unit has no figure for it. Ask the maker."
            worksheet.drop(id)
            worksheet.unsettled(id, Message(f"`application.{key}` cannot be checked.", reason))


def _apply_doubt(worksheet: Worksheet, id: str, reason: str) -> None:
    for place, check in enumerate(worksheet.checks):
        if check.id == id and check.status in ("pass", "provisional"):
            worksheet.checks[place] = replace(
                check, status="provisional", message=Message(reason, check.message)
            )
    found = worksheet.find(id)
    if found is None or found.status == "skipped":
        worksheet.warn(reason)


def _left_out(worksheet: Worksheet) -> Iterator[OpenPoint]:
    application, unit, brake = worksheet.application, worksheet.unit, worksheet.find("brake")
    if worksheet.missing_load:
        yield OpenPoint("loads", Message("No load is checked.", worksheet.missing_load))
    if not worksheet.motion.has_ramps:
        yield OpenPoint("ramps", "No acceleration is given, so loads, life and torques leave out the ramps.")
    if application.life is None and application.shifts is None:
        yield OpenPoint("life", "No required life is given.")
    if unit.screw is not None and unit.motor is None:
        yield OpenPoint("motor", "No motor is checked.")
    if application.hangs and (brake is None or brake.status == "skipped"):
        reason = (
            "The external brake is not checked" if application.external_brake else "The axis needs a brake"
        )
        yield OpenPoint("brake", f"{reason}: nothing in the unit is known to hold the load.")
    if unit.screw is not None:
        yield from _left_out_of_the_screw(worksheet)


def _left_out_of_the_screw(worksheet: Worksheet) -> Iterator[OpenPoint]:
    screw, force = worksheet.screw, worksheet.peak_force
    if screw.bearing_rating is None and not screw.rated_with_bearing:
        if screw.bearing_static_rating is None:
            carried = f" It has to carry up to {force.value:.0f} N." if force else ""
            keys = "`unit.datasheet.bearing_rating` and `unit.datasheet.bearing_static_rating`"
            yield OpenPoint("bearing", Message(f"No thrust bearing is checked.{carried}", f"Give {keys}."))
        elif worksheet.required_life is not None:
            fact = "The life of the thrust bearing is not checked."
            yield OpenPoint("bearing", Message(fact, "Give `unit.datasheet.bearing_rating`."))
    if screw.thrust_at_both_ends and "thermal_growth" not in worksheet.values:
        fact = "The screw is held at both ends, so warming compresses it and loads its ends."
        yield OpenPoint("warming", Message(fact, "Give `application.temperature_rise`."))


def open_holes(model: Model, length: Value) -> Iterator[OpenPoint]:
    faces = [face for face in model.interfaces if model.is_mounted_by(face)]
    if not faces:
        yield OpenPoint("holes", "No mounting holes are known.")
    if bare := [face.title for face in faces if not face.holes]:
        yield OpenPoint("holes", f"No mounting holes are known for: {_listed(bare)}.")
    if guessed := [face.title for face in faces if any(holes.origin == "estimated" for holes in face.holes)]:
        yield OpenPoint("holes", f"Holes are estimated for: {_listed(guessed)}.")
    if holes_lie_an_estimate_apart(model, length):
        yield OpenPoint("holes", "The distance between the mounting holes is estimated.")


def holes_lie_an_estimate_apart(model: Model, length: Value) -> bool:
    """Whether the distance between the hole patterns for the base is an estimate, even if each pattern is known."""
    faces = [face for face in model.interfaces if model.is_mounted_by(face) and not face.moving]
    rows = {round(x, 2) for face in faces for holes in face.holes for x, _, _ in holes.centres}
    rows |= {round(face.location[0], 2) for face in faces if face.normal[0]}  # flanges
    spans = (each for face in model.interfaces for each in face.dimensions if each.axis == "x")
    guessed = (
        {round(each.start[0], 2), round(each.end[0], 2)} for each in spans if each.origin == "estimated"
    )
    return any(ends <= rows for ends in guessed) or (len(faces) > 1 and length.estimated)


def _listed(titles: list[str]) -> str:
    return "; ".join(dict.fromkeys(titles))
