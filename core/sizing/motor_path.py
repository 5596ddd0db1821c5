"""The cycle's path in the motor's speed-torque plane."""

from collections.abc import Iterator, Sequence

from ballscrew.mechanics.curves import Curve, weakest
from ballscrew.mechanics.motion import rotary_speed
from ballscrew.sizing.motor import Motor
from ballscrew.sizing.motor_ratings import Rating
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, derive, exact

_NO_TORQUE = 1e-12  # N·m, where a curve has fallen to nothing
_OPEN_LOOP_SHARE = 0.7  # of the pull-out torque, above which lost steps become likely


def safety_factor(worksheet: Worksheet) -> float:
    """The factor by which a maker's own method raises our torques."""
    ours = worksheet.cycle().peak_torque(worksheet.drivetrain)
    factor = worksheet.values["peak_torque"].value / ours if ours else 1
    return factor if factor > 1 + 1e-9 else 1


def pull_out_share(worksheet: Worksheet, motor: Motor) -> float:
    """The share of its peak curve that a motor may use. A margin of the job or of the maker's method replaces it."""
    may_lose_steps = motor.type == "stepper" and not motor.closed_loop
    if may_lose_steps and worksheet.application.max_utilisation is None and safety_factor(worksheet) == 1:
        return _OPEN_LOOP_SHARE
    return 1


def speeds(worksheet: Worksheet) -> Sequence[tuple[int, float]]:
    """The index of each segment with its highest speed in m/s. The fastest is first."""

    def fastest_first() -> list[tuple[int, float]]:
        tops = (max(abs(each.start_speed), abs(each.end_speed)) for each in worksheet.cycle().segments)
        return sorted(enumerate(tops), key=lambda item: -item[1])

    travel = 0 if worksheet.motion.stroke else worksheet.unit.max_travel.value
    return worksheet.motion.cached(("fastest first", worksheet.lead, travel), fastest_first)


def torque_ranges(worksheet: Worksheet) -> tuple[list[float], list[float]]:
    """The least and the most torque that each segment may take, without their signs."""
    paths = (train.torques(worksheet.cycle(own_mass).segments) for own_mass, train in worksheet.drive_ends)
    ends = [(min(each), max(each)) for each in zip(*paths, strict=True)]
    return [max(low, -high, 0) for low, high in ends], [max(-low, high) for low, high in ends]


def utilisations(
    worksheet: Worksheet, loads: Sequence[float], curve: Curve
) -> Iterator[tuple[float, int, float]]:
    """Torque over curve, place and speed of each segment that no faster one exceeds.

    The motor has to pass through all lower speeds to get there, so a dip in the curve counts.
    """
    per_speed, highest = rotary_speed(1, worksheet.lead) * worksheet.unit.transmission.ratio.value, -1.0
    for place, top in speeds(worksheet):
        if (load := abs(loads[place])) > highest:
            highest = load
            speed, limit = weakest(curve, 0, top * per_speed)
            yield load / max(limit, _NO_TORQUE), place, speed


def hardest_point(worksheet: Worksheet, peak: Value, rating: Rating, share: float) -> tuple[Value, float]:
    """The torque and speed that decide the check: where it fails, or else may fail, or else is tightest.

    A pass needs the torque to stay within this `share` of the curve.
    """
    factor, band = safety_factor(worksheet), rating.band
    usual = worksheet.drivetrain.torques(worksheet.cycle().segments)
    _, place, speed = max(utilisations(worksheet, usual, band.usual))
    allowed, safe = worksheet.margin, worksheet.margin * share
    if peak.high > safe * weakest(band.low, 0, worksheet.values["motor_speed"].value)[1]:
        least, most = torque_ranges(worksheet)
        limit = rating.at(speed)
        best_case = max(utilisations(worksheet, least, band.high))
        worst_case = max(utilisations(worksheet, most, band.low))
        if best_case[0] * factor > allowed and least[place] * factor <= allowed * limit.high:
            _, place, speed = best_case
        elif worst_case[0] * factor > safe and most[place] * factor <= safe * limit.low:
            _, place, speed = worst_case
    if abs(usual[place]) * factor >= peak.value * (1 - 1e-9):
        return peak, speed
    torque = worksheet.at_motor(
        f"the torque at {speed:.0f} rpm, where the cycle comes nearest to the motor's curve",
        "N*m",
        lambda cycle, train: abs(train.torque(cycle.segments[place])),
    )
    return _with_safety_factor(torque, factor), speed


def _with_safety_factor(torque: Value, factor: float) -> Value:
    if factor == 1:
        return torque
    safety = exact(factor, "1", "derived", "the margin of the maker's method")
    return derive("M · SF", "N*m", lambda own, more: own * more, M=torque, SF=safety)
