"""The motor against the speed, torques and inertia of the cycle."""

from dataclasses import replace

from ballscrew.job.application import Application
from ballscrew.mechanics.steppers import safe_speed
from ballscrew.sizing.motor import Motor
from ballscrew.sizing.motor_path import hardest_point, pull_out_share
from ballscrew.sizing.motor_ratings import Rating, firm_speed, winding_doubt
from ballscrew.sizing.steps.log import keep_logged_torques
from ballscrew.sizing.steps.motor_overload import rate_overload
from ballscrew.sizing.steps.motor_static import STATIC_TORQUE_RATIO, rate_static_torque
from ballscrew.sizing.traits import common_check
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, derive, estimate, given

MOTOR_PEAK_TORQUE = common_check("motor_peak_torque", "N*m", "motor", measures="torque", from_ramps=True)
MOTOR_RMS_TORQUE = common_check(
    "motor_rms_torque", "N*m", "motor", measures="torque", title="Motor RMS torque"
)
MOTOR_SPEED = common_check("motor_speed", "rpm", "motor", measures="speed")
INERTIA_RATIO = common_check("inertia_ratio", "1", "motor", needs=("max_inertia_ratio",), advisory=True)
NO_MOTOR = "No motor is chosen."
NO_MASS = "Needs `application.mass`."

_TOO_WEAK = "The motor is too weak. Choose a larger one, a smaller lead or a belt ratio, or lower the load."
_TOO_WEAK_AT_SPEED = (
    "The motor is too weak at {:.0f} rpm. Choose a larger one or another lead, or move more slowly."
)
_FASTEST_STEPPER = 6000.0  # rpm
_ADVICE = "unit.motor.max_inertia_ratio"
_USUAL_RATIOS = {
    "handling": estimate(10, 5, 35, "1", "makers' advice for servo motors", _ADVICE),
    "machining": estimate(5, 1.5, 35, "1", "makers' advice for servo motors in machining", _ADVICE),
    "stepper": estimate(10, 5, 30, "1", "makers' advice for steppers", _ADVICE),
}


def rate_motor(worksheet: Worksheet) -> None:
    keep_logged_torques(worksheet)
    _rate_torques(worksheet)
    _rate_speed(worksheet)
    _rate_inertia_ratio(worksheet)
    limit, motor = worksheet.values.get("max_drive_torque"), worksheet.unit.motor
    if motor is None:
        worksheet.skip(STATIC_TORQUE_RATIO, NO_MOTOR)
        return
    rate_static_torque(worksheet, motor)
    _state_conditions(worksheet, motor)
    if limit and motor.max_torque and motor.max_torque.value > limit.low:
        worksheet.notes.append(f"Limit the motor's torque to {limit.low:.4g} N·m in the drive controller.")
    if any(check.status == "provisional" for check in worksheet.judging("motor")):
        worksheet.notes += motor.notes
    else:
        worksheet.remark(*motor.notes)


def _state_conditions(worksheet: Worksheet, motor: Motor) -> None:
    """Doubt a winding that cannot be right, and name the conditions of a curve that the job does not confirm."""
    if reason := winding_doubt(motor):
        worksheet.doubt(MOTOR_PEAK_TORQUE, reason)
    assumed = {
        f"`unit.motor.{key}`": f"{words} {printed.value:g} {printed.unit}"
        for key, words, printed in (
            ("voltage", "a supply of", motor.curve_voltage),
            ("current", "a phase current of", motor.curve_current),
        )
        if printed and motor.peak_curve and getattr(motor, key) is None
    }
    if assumed:
        worksheet.warn(
            f"The motor's curve holds only with {' and '.join(assumed.values())}.",
            f"If your drive gives less, give {' and '.join(assumed)}.",
        )


def _can_check(worksheet: Worksheet, id: str, demand: Value | str, figure: object, key: str) -> bool:
    """Whether demand and figure are known.

    If not, the check is skipped, or it is provisional if a named motor lacks the figure.
    """
    if worksheet.unit.motor is None or isinstance(demand, str):
        worksheet.skip(id, demand if worksheet.unit.motor and isinstance(demand, str) else NO_MOTOR)
        return False
    if figure is None:
        worksheet.unsettled(id, f"Needs `unit.motor.{key}`.")
    return figure is not None


def _rate_torques(worksheet: Worksheet) -> None:
    motor = worksheet.unit.motor
    peak, rms = worksheet.values.get("peak_torque"), worksheet.values.get("rms_torque")
    peak_rating, continuous = (motor.peak, motor.continuous) if motor else (None, None)
    if _can_check(worksheet, MOTOR_PEAK_TORQUE, peak or worksheet.missing_load, peak_rating, "max_torque"):
        assert motor and peak and peak_rating
        share = pull_out_share(worksheet, motor)
        _check_torque(
            worksheet,
            MOTOR_PEAK_TORQUE,
            *hardest_point(worksheet, peak, peak_rating, share),
            peak_rating,
            share,
        )
    if _can_check(worksheet, MOTOR_RMS_TORQUE, rms or worksheet.missing_load, continuous, "rated_torque"):
        assert rms and continuous
        _check_torque(worksheet, MOTOR_RMS_TORQUE, rms, mean_speed(worksheet), continuous)
        if peak and not any(check.status == "fail" for check in worksheet.checks[-2:]):
            rate_overload(worksheet, peak, continuous)


def mean_speed(worksheet: Worksheet) -> float:
    return worksheet.cycle().mean_speed * worksheet.unit.transmission.ratio.value


def _check_torque(
    worksheet: Worksheet, id: str, torque: Value, speed: float, rating: Rating, share: float = 1
) -> None:
    """Check a torque against the rating at this speed. A pass needs it to stay within this `share` of the curve."""
    limit, motion, motor = rating.at(speed), worksheet.motion, worksheet.unit.motor
    accelerates = motion.highest_acceleration(worksheet.lead)
    if torque.high <= limit.low * worksheet.margin * share and not (motion.gives_force or accelerates):
        worksheet.skip(id, "Needs `application.acceleration`.")  # a pass without the ramps would mislead
        return
    remedy = _TOO_WEAK_AT_SPEED.format(speed) if torque.low <= rating.at(0).high else _TOO_WEAK
    if share < 1 and share * limit.low < torque.high <= limit.low:
        _check_reserve(worksheet, id, torque, limit, share)
    else:
        check = worksheet.check(id, torque, limit, remedy)
        if check.status == "provisional" and limit.estimated and not rating.at(0).estimated:
            worksheet.doubt(id, _unknown_torque(motor, speed))
    if motor and motor.inertia is None and accelerates:
        worksheet.doubt(id, "The ramps rest on an estimate of the rotor. Give `unit.motor.inertia`.")


def _unknown_torque(motor: Motor | None, speed: float) -> str:
    firm = firm_speed(motor) if motor and not (motor.peak_curve or motor.continuous_curve) else None
    if not (motor and firm and speed > firm):
        return f"The motor's torque at {speed:.0f} rpm is not known."
    rated = "its rated speed" if motor.rated_speed else "and its rated speed is not given"
    return f"The motor may not reach {speed:.0f} rpm at your supply voltage. That is above {firm:.0f} rpm, {rated}."


def _check_reserve(worksheet: Worksheet, id: str, torque: Value, limit: Value, share: float) -> None:
    """The stepper gives this torque, but with too little reserve to be sure that it keeps its steps."""
    percent = f"{100 * share:g} %"
    rule = f"from {percent} of the pull-out torque to all of it ({limit.source})"
    usable = estimate(limit.value, share * limit.low, limit.high, "N*m", rule, *limit.settled_by)
    check = worksheet.check(id, torque, usable, _TOO_WEAK)
    curve = "Give `unit.motor.peak_curve`, choose" if limit.estimated else "Choose"
    message = (
        f"A stepper without an encoder may lose steps above {percent} of its pull-out curve. {curve} a larger "
        "motor, or set your own margin in `application.max_utilisation`. If it has an encoder, set "
        "`unit.motor.closed_loop`."
    )
    worksheet.checks[-1] = replace(check, message=message) if check.status == "provisional" else check


def top_speed(motor: Motor) -> Value | None:
    """The motor's highest speed. Without one, it turns at least as fast as its curves go, or as steppers do."""
    if motor.max_speed:
        return motor.max_speed
    printed = [curve.points[-1][0] for curve in (motor.peak_curve, motor.continuous_curve) if curve]
    least = max(*printed, motor.rated_speed.value if motor.rated_speed else 0, 0)
    holding = motor.holding_torque if motor.type == "stepper" else None
    if holding and (usual := safe_speed(holding.value)) > least:
        rule = "usual for steppers of this holding torque"
        return estimate(2 * usual, usual, _FASTEST_STEPPER, "rpm", rule, "unit.motor.max_speed")
    rule = "at least the highest speed for which a torque is given"
    return estimate(least, least, 4 * least, "rpm", rule, "unit.motor.max_speed") if least else None


def _rate_speed(worksheet: Worksheet) -> None:
    speed, motor = worksheet.values.get("motor_speed"), worksheet.unit.motor
    limit = motor and top_speed(motor)
    if _can_check(worksheet, MOTOR_SPEED, speed or "Needs `application.speed`.", limit, "max_speed"):
        assert speed and limit
        worksheet.check(
            MOTOR_SPEED, speed, limit, "Choose a larger lead, a lower belt ratio or a faster motor."
        )
        if "peak_torque" not in worksheet.values and motor:
            _doubt_winding_speed(worksheet, motor, speed)


def _doubt_winding_speed(worksheet: Worksheet, motor: Motor, speed: Value) -> None:
    """Where no torque is checked, the speed's own check has to tell that the winding may be too slow."""
    firm, peak = firm_speed(motor), motor.peak or motor.continuous
    if firm and speed.high > firm * (1 + 1e-9) and not (peak and peak.at(speed.high).low):
        keys = "`unit.motor.peak_curve`" + " or `unit.motor.rated_speed`" * (motor.rated_speed is None)
        reason = f"The motor may not run faster than {firm:.0f} rpm at your supply voltage. Give {keys}."
        worksheet.doubt(MOTOR_SPEED, reason)


def usual_inertia_ratio(kind: str) -> Value:
    """The usual limit of the inertia ratio, for a servo in "handling" or "machining", or for a "stepper"."""
    return _USUAL_RATIOS[kind]


def permitted_inertia_ratio(application: Application, motor: Motor) -> Value:
    if application.max_inertia_ratio:
        return given(application.max_inertia_ratio, "1", "application.max_inertia_ratio")
    use = application.use
    own = (motor.machining_inertia_ratio if use == "machining" else None) or motor.max_inertia_ratio
    return own or usual_inertia_ratio("stepper" if motor.type == "stepper" else use)


def _rate_inertia_ratio(worksheet: Worksheet) -> None:
    motor, load = worksheet.unit.motor, worksheet.values.get("load_inertia")
    if not _can_check(worksheet, INERTIA_RATIO, load or NO_MASS, motor and motor.inertia, "inertia"):
        return
    assert motor and load
    inertias = {"J_ex": load, "J_m": motor.rotor, "J_br": motor.brake_inertia}
    if worksheet.unit.brake_counts_as == "motor":
        ratio = derive("J_ex / (J_m + J_br)", "1", lambda ex, m, br: ex / (m + br), **inertias)
    else:
        ratio = derive("(J_ex + J_br) / J_m", "1", lambda ex, m, br: (ex + br) / m, **inertias)
    worksheet.check(
        INERTIA_RATIO,
        worksheet.record("inertia_ratio", ratio),
        permitted_inertia_ratio(worksheet.application, motor),
        "Choose a larger motor, a smaller lead or a belt ratio, or relax `application.max_inertia_ratio`.",
    )
