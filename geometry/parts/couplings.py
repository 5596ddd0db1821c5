"""The solid of a coupling, and its line in the parts list."""

from typing import NamedTuple

from ballscrew.geometry.parts.motors import MotorShape
from ballscrew.model.shapes import Cylinder, Point2, Solid, Turned
from ballscrew.sizing.motor import Motor
from ballscrew.sizing.unit import Unit

CLEARANCE = 2.0  # mm between a turning coupling and what stands around it


class Room(NamedTuple):
    """The room for a coupling along the axis, in mm."""

    length: float
    gap: float  # between the ends of the two shafts


def coupling_solid(span: Point2, hub: float, shaft: Cylinder, journal: Cylinder) -> Solid:
    """Two hubs of the diameter `hub` with a waist between them, bored for the motor's shaft and the journal."""
    start, stop = span
    near, far, waist = start + (stop - start) / 3, stop - (stop - start) / 3, 0.88 * hub
    body = Turned(((start, hub), (near, hub), (near, waist), (far, waist), (far, hub), (stop, hub)))
    return Solid((body,), (shaft, journal))


def coupling_line(
    unit: Unit, motor: MotorShape | None, journal: float, largest: float | None, room: Room | None = None
) -> str:
    """The coupling's line in the parts list: its bores, its torque, and the `largest` diameter that fits.

    A coupling that the job names needs only its bores, and the `room` that a motor bracket leaves for it.
    """
    named, style = (
        unit.transmission.title.removesuffix(" (by the customer)"),
        getattr(unit.options, "journal", "plain"),
    )
    bores = f"Ø{motor.shaft_diameter:g} to Ø{journal:g}" if motor else f"for Ø{journal:g}"
    words = [f"{named or 'Coupling'} {bores}"]
    if motor is None or "shaft_diameter" in motor.estimated:
        words.append("check the motor's shaft")
    if style != "plain":
        words.append(f"for a journal with {style}")
    if not named:
        peak = _peak_torque(unit.motor) if unit.motor else None
        words += ["free of backlash", f"for {peak:.3g} N·m or more" if peak else ""]
        words.append(f"at most Ø{largest:g}" if largest else "")
    if room:
        words += [f"at most {room.length:g} mm long", f"for shaft ends {room.gap:g} mm apart"]
    return f"{', '.join(filter(None, words))} (by the customer)"


def _peak_torque(motor: Motor) -> float | None:
    """The highest torque that the motor can apply, as it does in a collision."""
    figures = (motor.max_torque, motor.standstill_torque, motor.rated_torque, motor.brake_torque)
    curve = motor.peak_curve.points if motor.peak_curve else ()
    return max((*(each.high for each in figures if each), *(torque for _, torque in curve)), default=None)
