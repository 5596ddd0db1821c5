"""The motor against the speed, torques and inertia of the cycle."""

from ballscrew.mechanics.torque import force_torque
from ballscrew.sizing.motor import Motor, Rating
from ballscrew.sizing.motor_path import hardest_point
from ballscrew.sizing.steps.log import keep_logged_torques
from ballscrew.sizing.steps.motor_overload import rate_overload
from ballscrew.sizing.traits import common_check
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, derive, estimate

MOTOR_PEAK_TORQUE = common_check("motor_peak_torque", "N*m", "motor", measures="torque", from_ramps=True)
MOTOR_RMS_TORQUE = common_check(
    "motor_rms_torque", "N*m", "motor", measures="torque", title="Motor RMS torque"
)
MOTOR_SPEED = common_check("motor_speed", "rpm", "motor", measures="speed")
INERTIA_RATIO = common_check("inertia_ratio", "1", "motor", needs=("max_inertia_ratio",), advisory=True)
STATIC_TORQUE_RATIO = common_check(
    "static_torque_ratio", "1", "motor", measures="torque", needs=("max_static_torque_ratio",), advisory=True
)
NO_MOTOR = "No motor is chosen."
NO_MASS = "Needs `application.mass`."

_TOO_WEAK = "The motor is too weak. Choose a larger one, a smaller lead or a belt ratio, or lower the load."
_TOO_WEAK_AT_SPEED = (
    "The motor is too weak at {:.0f} rpm. Choose a larger one or another lead, or move more slowly."
)
_STEPPER_MARGIN = 0.7  # of the pull-out torque, above which lost steps become likely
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
    _rate_static_torque(worksheet)
    limit, motor = worksheet.values.get("max_drive_torque"), worksheet.unit.motor
    if limit and motor and motor.max_torque and motor.max_torque.value > limit.low:
        worksheet.notes.append(f"Limit the motor's torque to {limit.low:.4g} N·m in the drive controller.")
    if motor and any(check.status == "provisional" for check in worksheet.judging("motor")):
        worksheet.notes += motor.notes
    elif motor:
        worksheet.remark(*motor.notes)


def _can_check(worksheet: Worksheet, id: str, demand: Value | str, figure: object, key: str) -> bool:
    """A motor that is named, yet lacks the figure, is not known to hold."""
    if worksheet.unit.motor is None or isinstance(demand, str):
        worksheet.skip(id, demand if worksheet.unit.motor and isinstance(demand, str) else NO_MOTOR)
        return False
    if figure is None:
        worksheet.unsettled(id, f"Needs `unit.motor.{key}`.")
    return figure is not None


def _rate_torques(worksheet: Worksheet) -> None:
    motor = worksheet.unit.motor
    peak, rms = worksheet.values.get("peak_torque"), worksheet.values.get("rms_torque")
    most, lasting = (motor.peak, motor.continuous) if motor else (None, None)
    if _can_check(worksheet, MOTOR_PEAK_TORQUE, peak or worksheet.missing_load, most, "max_torque"):
        assert motor and peak and most
        _check_torque(worksheet, MOTOR_PEAK_TORQUE, *hardest_point(worksheet, peak, most), most)
        check = worksheet.checks[-1]
        if motor.type == "stepper" and check.status == "pass" and (check.utilisation or 0) > _STEPPER_MARGIN:
            worksheet.warn(
                "A stepper this near its pull-out curve may lose steps. Keep 30 % or more in hand."
            )
    if _can_check(worksheet, MOTOR_RMS_TORQUE, rms or worksheet.missing_load, lasting, "rated_torque"):
        assert rms and lasting
        _check_torque(worksheet, MOTOR_RMS_TORQUE, rms, mean_speed(worksheet), lasting)
        if peak and not any(check.status == "fail" for check in worksheet.checks[-2:]):
            rate_overload(worksheet, peak, lasting)


def mean_speed(worksheet: Worksheet) -> float:
    return worksheet.cycle().mean_speed * worksheet.unit.transmission.ratio.value


def _check_torque(worksheet: Worksheet, id: str, torque: Value, speed: float, rating: Rating) -> None:
    limit, motion = rating.at(speed), worksheet.motion
    if torque.high <= limit.low * worksheet.margin and not (
        motion.gives_force or motion.highest_acceleration(worksheet.lead)
    ):
        worksheet.skip(id, "Needs `application.acceleration`.")  # a pass without the ramps would mislead
    else:
        slow_enough = torque.low <= rating.at(0).high
        worksheet.check(id, torque, limit, _TOO_WEAK_AT_SPEED.format(speed) if slow_enough else _TOO_WEAK)
        if worksheet.checks[-1].status == "provisional" and limit.estimated and not rating.at(0).estimated:
            worksheet.doubt(id, f"The motor's torque at {speed:.0f} rpm is not known.")
        if (
            worksheet.unit.motor
            and worksheet.unit.motor.inertia is None
            and motion.highest_acceleration(worksheet.lead)
        ):
            worksheet.doubt(id, "The ramps rest on an estimate of the rotor. Give `unit.motor.inertia`.")


def top_speed(motor: Motor) -> Value | None:
    """A motor turns as fast as its curves go, at least."""
    printed = [curve.points[-1][0] for curve in (motor.peak_curve, motor.continuous_curve) if curve]
    least = max(*printed, motor.rated_speed.value if motor.rated_speed else 0, 0)
    if motor.max_speed or not least:
        return motor.max_speed
    rule = "at least the highest speed for which a torque is given"
    return estimate(least, least, 4 * least, "rpm", rule, "unit.motor.max_speed")


def _rate_speed(worksheet: Worksheet) -> None:
    speed, limit = (
        worksheet.values.get("motor_speed"),
        worksheet.unit.motor and top_speed(worksheet.unit.motor),
    )
    if _can_check(worksheet, MOTOR_SPEED, speed or "Needs `application.speed`.", limit, "max_speed"):
        assert speed and limit
        worksheet.check(
            MOTOR_SPEED, speed, limit, "Choose a larger lead, a lower belt ratio or a faster motor."
        )


def permitted_inertia_ratio(worksheet: Worksheet, motor: Motor) -> Value:
    use = worksheet.application.use
    own = (motor.machining_inertia_ratio if use == "machining" else None) or motor.max_inertia_ratio
    usual = _USUAL_RATIOS["stepper" if motor.type == "stepper" else use]
    return worksheet.asked("max_inertia_ratio", "1") or own or usual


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
        permitted_inertia_ratio(worksheet, motor),
        "Choose a larger motor, a smaller lead or a belt ratio, or relax `application.max_inertia_ratio`.",
    )


def _rate_static_torque(worksheet: Worksheet) -> None:
    motor, id = worksheet.unit.motor, STATIC_TORQUE_RATIO
    limit = worksheet.asked("max_static_torque_ratio", "1") or (motor and motor.max_static_torque_ratio)
    rest, mass = motor and motor.standstill, worksheet.motion.mass
    if rest and mass is not None:
        worksheet.record("static_torque_ratio", _static_ratio(worksheet, mass, rest))
    if motor and limit is None:
        worksheet.skip(
            id, "The motor's maker sets no limit, and neither does `application.max_static_torque_ratio`."
        )
    elif (
        _can_check(
            worksheet,
            id,
            NO_MASS if mass is None else worksheet.values["friction_torque"],
            rest,
            "rated_torque",
        )
        and limit
    ):
        remedy = "Choose a larger motor, a smaller lead or a ratio, or relax `application.max_static_torque_ratio`."
        worksheet.check(id, worksheet.values[id], limit, remedy)


def _static_ratio(worksheet: Worksheet, mass: float, rest: Value) -> Value:
    motion, link = worksheet.motion, worksheet.unit.transmission

    def steady(own_mass: float, ratio: float, gear: float) -> float:
        if motion.gives_force:  # the catalogs' method takes no process force from a spectrum
            force = abs(motion.axis.weight(mass + own_mass)) + worksheet.application.process_force
        else:
            force = max(
                motion.steady_force(own_mass, worksheet.lead) - motion.friction(own_mass, worksheet.lead), 0
            )
        return force_torque(force, worksheet.lead) / ratio / gear

    source = "(F_g + F_proc) · P / (2000π · i · η_d), in the move where it is highest"
    return derive(
        "(M_R + M_L) / M_0",
        "1",
        lambda drag, work, m_0: (drag + work) / m_0,
        M_R=worksheet.values["friction_torque"],
        M_L=derive(source, "N*m", steady, m_ca=worksheet.screw.nut_mass, i=link.ratio, η_d=link.efficiency),
        M_0=rest,
    )
