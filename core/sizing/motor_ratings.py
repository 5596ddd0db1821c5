"""A motor's peak and continuous torque over its speed: from its curves, or else estimated from its figures."""

from typing import NamedTuple

from ballscrew.mechanics import curves, steppers
from ballscrew.mechanics.curves import Band, Curve
from ballscrew.sizing.motor_figures import MotorFigures, PrintedCurve
from ballscrew.values import Origin, Value, estimate, exact

_USUAL_TOP_SPEED = 3000.0  # rpm. Without a top speed, its own check is provisional.
_LEAST_RATED_SPEED = 1000.0  # rpm, of a servo's slowest usual winding
_LEAST_KEPT = 0.8  # of the torque at standstill, at that speed


class Rating(NamedTuple):
    """A torque that depends on the speed."""

    band: Band
    origin: Origin  # of the torque where the band has no width
    source: str
    rule: str  # explains the estimate where the band has a width
    settled_by: tuple[str, ...]

    def at(self, speed: float) -> Value:
        low, usual, high = (curves.torque_at(curve, speed) for curve in self.band)
        if high - low < 1e-9 * high:
            return exact(usual, "N*m", self.origin, f"{self.source}, at {speed:.0f} rpm")
        usual = min(max(usual, low), high)
        return estimate(usual, low, high, "N*m", f"at {speed:.0f} rpm, {self.rule}", *self.settled_by)


class Ratings(NamedTuple):
    peak: Rating | None
    continuous: Rating | None


def ratings_of(motor: MotorFigures) -> Ratings:
    """The motor's peak and continuous torque. An estimated curve never crosses the other curve."""
    peak = _printed_peak(motor, motor.peak_curve) if motor.peak_curve else None
    continuous = _printed(motor.continuous_curve, "continuous_curve") if motor.continuous_curve else None
    if motor.type == "stepper":
        peak = peak or _pull_out(motor)
        continuous = continuous or (peak and _stepper_continuous(motor, peak))
    else:
        peak, continuous = peak or _servo_peak(motor), continuous or _servo_continuous(motor)
    if peak and continuous and not motor.peak_curve:
        peak = peak._replace(band=curves.merged(max, peak.band, continuous.band))
    elif peak and continuous and not motor.continuous_curve:
        continuous = continuous._replace(band=curves.merged(min, continuous.band, peak.band))
    return Ratings(peak, continuous)


def _number(value: Value | None) -> float | None:
    return value.value if value else None


def _printed(curve: PrintedCurve, key: str) -> Rating:
    rule = f"beyond the last point of {curve.source}"
    return Rating(curves.printed(curve.points), curve.origin, curve.source, rule, (f"unit.motor.{key}",))


def _printed_peak(motor: MotorFigures, curve: PrintedCurve) -> Rating:
    rating = _printed(curve, "peak_curve")
    voltage, current = (
        own.value / printed.value if own and printed else 1
        for own, printed in ((motor.voltage, motor.curve_voltage), (motor.current, motor.curve_current))
    )
    if voltage == 1 and current >= 1:
        return rating
    rule = f"converted to your supply voltage and current from {curve.source}"
    return rating._replace(band=curves.at_other_supply(rating.band, voltage, current), rule=rule)


def firm_speed(motor: MotorFigures) -> float | None:
    """The speed above which a servo that the user describes may give no torque. None for any other motor.

    Its datasheet may print the mechanical top speed, which the winding cannot reach at the user's voltage.
    """
    figures = filter(None, (motor.max_speed, motor.max_torque, motor.rated_torque))
    if motor.type == "stepper" or any(value.origin != "user" for value in figures):
        return None
    return _number(motor.rated_speed) or min(_LEAST_RATED_SPEED, _top_speed(motor) / 2)


def _top_speed(motor: MotorFigures) -> float:
    return _number(motor.max_speed or motor.rated_speed) or _USUAL_TOP_SPEED


def _servo_peak(motor: MotorFigures) -> Rating | None:
    if motor.max_torque is None:
        return None
    most, top, firm = motor.max_torque.value, _top_speed(motor), firm_speed(motor)
    rated_torque = _number(motor.rated_torque) or 0.7 * (_number(motor.standstill) or 0)
    band = curves.servo_peak(most, _number(motor.rated_speed), top, rated_torque)
    if firm:
        band = band._replace(low=curves.ending_at(curves.servo_peak(most, firm, top, rated_torque).low, firm))
    return _estimated(motor, band, motor.max_torque, "peak_curve")


def _servo_continuous(motor: MotorFigures) -> Rating | None:
    rest, speed, torque = motor.standstill, _number(motor.rated_speed), _number(motor.rated_torque)
    if rest is None:
        return None
    rated = (speed, torque) if speed and torque else None
    band = curves.servo_continuous(rest.value, rated, _top_speed(motor))
    if firm := firm_speed(motor):
        least = rated or (firm, min(torque or rest.value, _LEAST_KEPT * rest.value))
        low = band.low if speed and not rated else curves.servo_continuous(rest.value, least, firm).low
        band = band._replace(low=curves.ending_at(low, firm))
    return _estimated(motor, band, rest, "continuous_curve")


def _estimated(motor: MotorFigures, band: Band, torque: Value, curve_key: str) -> Rating:
    rule = f"a band from {torque.value:.4g} N·m and the {'rated and ' * bool(motor.rated_speed)}top speed"
    keys = ["rated_speed"] * bool(firm_speed(motor) and not motor.rated_speed) + [curve_key]
    return Rating(band, torque.origin, torque.source, rule, tuple(f"unit.motor.{key}" for key in keys))


def _pull_out(motor: MotorFigures) -> Rating | None:
    if (holding := motor.holding_torque) is None:
        return None
    winding = (None, None, None) if winding_doubt(motor) else (motor.current, motor.inductance, motor.voltage)
    band = steppers.pull_out(holding.value, *map(_number, winding))
    rule = f"a stepper's pull-out torque from its holding torque of {holding.value:.4g} N·m"
    rule += " and the winding" if any(winding) else " alone"
    return Rating(band, holding.origin, holding.source, rule, ("unit.motor.peak_curve",))


def _stepper_continuous(motor: MotorFigures, peak: Rating) -> Rating | None:
    """Above its rated speed, a stepper keeps at least the share of the pull-out curve that it has there."""
    if motor.standstill is None:
        return None
    line: Curve = ((0.0, motor.standstill.value),)
    low = line
    if motor.rated_speed and motor.rated_torque:
        speed, torque = motor.rated_speed.value, motor.rated_torque.value
        line += ((speed, torque),)
        share = torque / max(curves.torque_at(peak.band.low, speed), torque)
        low = (*line, *((faster, share * most) for faster, most in peak.band.low if faster > speed))
    return peak._replace(band=curves.merged(min, Band(low, line, line), peak.band))


def winding_doubt(motor: MotorFigures) -> str:
    """Why the winding's figures cannot be used to estimate a stepper's curve. Empty if they can."""
    if motor.type != "stepper" or motor.peak_curve or motor.holding_torque is None:
        return ""
    holding = motor.holding_torque.value
    current, inductance, voltage = map(_number, (motor.current, motor.inductance, motor.voltage))
    if voltage and not steppers.SUPPLY_VOLTAGE.holds(voltage):
        low, _, high = steppers.SUPPLY_VOLTAGE
        return (
            f"`unit.motor.voltage` is {voltage:g} V, but a stepper's drive usually has a DC supply of {low:g} to "
            f"{high:g} V. Give that supply, and not the winding's rated voltage or the mains voltage."
        )
    if current and inductance and not (span := steppers.usual_inductance(holding, current)).holds(inductance):
        return (
            f"A stepper with {holding:.3g} N·m at {current:g} A has {span.low:.2g} to {span.high:.3g} mH, and not "
            f"{inductance:g} mH. Check `unit.motor.inductance`, `unit.motor.current` and `unit.motor.max_torque`."
        )
    if current and current > (most := steppers.usual_current(holding).high):
        return (
            f"A stepper with {holding:.3g} N·m takes {most:.2g} A at most, and not {current:g} A. "
            "Check `unit.motor.current` and `unit.motor.max_torque`."
        )
    return ""
