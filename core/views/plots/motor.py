"""The cycle's path in the speed-torque plane, under the motor's two curves."""

from itertools import groupby

from ballscrew.mechanics.curves import Curve, torque_at
from ballscrew.mechanics.motion import rotary_speed
from ballscrew.model.shapes import Point2
from ballscrew.records.design import Design
from ballscrew.sizing.motor_path import safety_factor
from ballscrew.sizing.motor_ratings import Rating
from ballscrew.sizing.steps.motor import mean_speed, top_speed
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.views.plots.data import Plot, Scale, Series, plot

_MOST_POINTS = 1500


def motor_plots(design: Design) -> list[Plot]:
    worksheet, motor = design.choice.worksheet, design.choice.unit.motor
    if motor is None or not {"peak_torque", "rms_torque", "motor_speed"} <= worksheet.values.keys():
        return []
    ratings = {"Pull-out" if motor.type == "stepper" else "Peak": motor.peak, "Continuous": motor.continuous}
    if motor.has_one_curve:
        del ratings["Continuous"]
    known = {name: rating for name, rating in ratings.items() if rating}
    if not known:
        return []
    limit = top_speed(motor)
    end = limit.value if limit else 1.5 * worksheet.values["motor_speed"].value
    series = [band for name, rating in known.items() for band in _band(name, rating, end)]
    series.append(Series("Cycle", "line", _path(worksheet)))
    series += [Series(name, "line", _until(rating.band.usual, end)) for name, rating in known.items()]
    series.append(
        Series(
            "RMS at the mean speed", "point", ((mean_speed(worksheet), worksheet.values["rms_torque"].value),)
        )
    )
    notes = ["Speeds and torques are shown without their signs."]
    if (factor := safety_factor(worksheet)) != 1:
        notes.append(f"The cycle's torques include the maker's safety factor of {factor:.3g}.")
    if any(item.kind == "band" for item in series):
        notes.append("The real curve lies somewhere in its band. Give the motor's own curve to settle it.")
    speed, torque = Scale("Speed of the motor", "rpm"), Scale("Torque", "N*m")
    return [plot("Motor torque over speed", speed, torque, series, design.units, " ".join(notes))]


def _until(curve: Curve, end: float) -> tuple[Point2, ...]:
    inner = (point for point in curve if 0 < point[0] < end)
    return (0, torque_at(curve, 0)), *inner, (end, torque_at(curve, end))


def _band(name: str, rating: Rating, end: float) -> list[Series]:
    low, high = _until(rating.band.low, end), _until(rating.band.high, end)
    if all(torque_at(high, speed) - torque < 1e-9 for speed, torque in low):
        return []
    return [Series(f"{name}, estimated", "band", (*high, *low[::-1]))]


def _path(worksheet: Worksheet) -> tuple[Point2, ...]:
    """The path in the cycle's order. A spectrum's ramps have no order, so each is a line up from its steady torque."""
    motion, lead, own = worksheet.motion, worksheet.lead, worksheet.screw.nut_mass.value
    states = tuple(moment.state for moment in motion.moments(lead, worksheet.unit.max_travel.value))
    cycle, whole, train = motion.cycle_of(states, lead, own), worksheet.cycle(), worksheet.drivetrain
    if whole.peak_torque(train) > 1.02 * cycle.peak_torque(train):
        cycle = motion.cycle_of(
            tuple(sorted(motion.states(lead, worksheet.unit.max_travel.value), key=lambda s: s.speed)),
            lead,
            own,
        )
    per_speed, factor = rotary_speed(1, lead) * train.ratio, safety_factor(worksheet)
    points = [
        (round(abs(speed) * per_speed, 6), round(abs(torque) * factor, 9))
        for segment, torque in zip(cycle.segments, train.torques(cycle.segments), strict=True)
        for speed in (segment.start_speed, segment.end_speed)
    ]
    if len(points) > _MOST_POINTS:
        points = list(dict.fromkeys(points))
    path = [point for point, _ in groupby(points)]
    return tuple(path if len(path) > 1 else [(0, path[0][1]), *path])
