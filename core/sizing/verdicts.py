"""What a verdict means, for every product: no need goes unchecked, and what the job leaves out is named."""

from collections.abc import Iterator
from dataclasses import replace

from ballscrew.model.parts import Model
from ballscrew.sizing.checks import OpenPoint
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, derive, given

# The keys of [application] that state a need, each with its check.
NEEDS = {
    "life": "life",
    "shifts": "life",
    "max_lead_error": "lead_error",
    "max_backlash": "backlash",
    "repeatability": "repeatability",
    "min_rigidity": "axial_rigidity",
    "min_natural_frequency": "natural_frequency",
    "max_inertia_ratio": "inertia_ratio",
    "max_static_torque_ratio": "static_torque_ratio",
}
# These say what a motor must meet, and ask nothing of a unit that has none yet.
_OF_A_MOTOR = ("inertia_ratio", "static_torque_ratio")
_OF_THE_GUIDEWAY = {"life": "guideway_life"}  # stands in where there is no screw

_WITH_MARGIN = ("N", "N*m", "N/mm^2", "m/s", "rpm", "mm*rpm", "kg")  # loads, torques and speeds
_LOADS_AS_RATIOS = ("static_torque_ratio", "static_safety", "dynamic_safety")


def conclude(sheet: Worksheet) -> None:
    """The last step of every sizing, after the product's own."""
    _apply_margin(sheet)
    _demand_needs(sheet)
    for id, reason in sheet.doubts:
        _cast_doubt(sheet, id, reason)
    sheet.open_points += _left_out(sheet)


def _apply_margin(sheet: Worksheet) -> None:
    if sheet.margin == 1:
        return
    margin = given(sheet.margin, "1", "application.max_utilisation")
    for place, check in enumerate(sheet.checks):
        if check.limit is None or check.id not in sheet.compared or check.id in sheet.settings:
            continue
        demand, limit = sheet.compared[check.id]
        if limit.unit in _WITH_MARGIN or check.id in _LOADS_AS_RATIOS:
            kept = derive(
                "limit · max_utilisation", limit.unit, lambda full, u: full * u, limit=limit, u=margin
            )
            remedy = f"It is not within application.max_utilisation. {sheet.remedies[check.id]}"
            held = sheet.check(check.id, demand, kept, remedy)
            sheet.checks.pop()
            if check.status == "fail" or (check.status == "provisional" and held.status != "fail"):
                held = replace(held, status=check.status, message=check.message)
            sheet.checks[place] = held


def _demand_needs(sheet: Worksheet) -> None:
    for key, id in NEEDS.items():
        if getattr(sheet.application, key) is None or (id in _OF_A_MOTOR and sheet.unit.motor is None):
            continue
        if sheet.unit.screw is None and sheet.find(_OF_THE_GUIDEWAY.get(id, id)):
            id = _OF_THE_GUIDEWAY.get(id, id)
        found = sheet.find(id)
        if found is None or found.status == "skipped":
            reason = found.message if found else "This unit has no figure for it. Ask the maker."
            sheet.drop(id)
            sheet.unsettled(id, f"application.{key} cannot be checked. {reason}")


def _cast_doubt(sheet: Worksheet, id: str, reason: str) -> None:
    for place, check in enumerate(sheet.checks):
        if check.id == id and check.status in ("pass", "provisional") and reason not in check.message:
            message = f"{reason} {check.message}".strip()
            sheet.checks[place] = replace(check, status="provisional", message=message)
    found = sheet.find(id)
    if found is None or found.status == "skipped":
        sheet.notes.append(reason)


def _left_out(sheet: Worksheet) -> Iterator[OpenPoint]:
    application, unit, brake = sheet.application, sheet.unit, sheet.find("brake")
    if sheet.missing_load:
        yield OpenPoint("loads", f"No load is checked. {sheet.missing_load}")
    if not sheet.motion.has_ramps:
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
    """Those for the base, even if each pattern is firm in itself."""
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
