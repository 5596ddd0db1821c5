"""The motor against the speed, torques and inertia of the cycle."""

from ballscrew.mechanics.torque import force_torque
from ballscrew.sizing.motor import Motor, Rating
from ballscrew.sizing.motor_path import hardest_point
from ballscrew.sizing.steps.motor_overload import rate_overload
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, derive, estimate

NO_MOTOR = "No motor is chosen."
NO_MASS = "Needs application.mass."
CHECKS = frozenset(
    (
        "motor_peak_torque",
        "motor_rms_torque",
        "motor_overload",
        "motor_speed",
        "inertia_ratio",
        "static_torque_ratio",
    )
)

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


def rate_motor(sheet: Worksheet) -> None:
    _rate_torques(sheet)
    _rate_speed(sheet)
    _rate_inertia_ratio(sheet)
    _rate_static_torque(sheet)
    limit, motor = sheet.values.get("max_drive_torque"), sheet.unit.motor
    if limit and motor and motor.max_torque and motor.max_torque.value > limit.low:
        sheet.notes.append(f"Limit the motor's torque to {limit.low:.4g} N·m in the drive controller.")
    if motor and any(check.id in CHECKS and check.status == "provisional" for check in sheet.checks):
        sheet.notes += motor.notes
    elif motor:
        sheet.remark(*motor.notes)


def _can_check(sheet: Worksheet, id: str, demand: Value | str, figure: object, key: str) -> bool:
    """A motor that is named, yet lacks the figure, is not known to hold."""
    if sheet.unit.motor is None or isinstance(demand, str):
        sheet.skip(id, demand if sheet.unit.motor and isinstance(demand, str) else NO_MOTOR)
        return False
    if figure is None:
        sheet.unsettled(id, f"Needs unit.motor.{key}.")
    return figure is not None


def _rate_torques(sheet: Worksheet) -> None:
    motor = sheet.unit.motor
    peak, rms = sheet.values.get("peak_torque"), sheet.values.get("rms_torque")
    most, lasting = (motor.peak, motor.continuous) if motor else (None, None)
    if _can_check(sheet, "motor_peak_torque", peak or sheet.missing_load, most, "max_torque"):
        assert motor and peak and most
        _check_torque(sheet, "motor_peak_torque", *hardest_point(sheet, peak, most), most)
        check = sheet.checks[-1]
        if motor.type == "stepper" and check.status == "pass" and (check.utilisation or 0) > _STEPPER_MARGIN:
            sheet.notes.append(
                "A stepper this near its pull-out curve may lose steps. Keep 30 % or more in hand."
            )
    if _can_check(sheet, "motor_rms_torque", rms or sheet.missing_load, lasting, "rated_torque"):
        assert rms and lasting
        _check_torque(sheet, "motor_rms_torque", rms, mean_speed(sheet), lasting)
        if peak and not any(check.status == "fail" for check in sheet.checks[-2:]):
            rate_overload(sheet, peak, lasting)


def mean_speed(sheet: Worksheet) -> float:
    return sheet.cycle().mean_speed * sheet.unit.transmission.ratio.value


def _check_torque(sheet: Worksheet, id: str, torque: Value, speed: float, rating: Rating) -> None:
    limit, motion = rating.at(speed), sheet.motion
    if torque.high <= limit.low * sheet.margin and not (
        motion.gives_force or motion.highest_acceleration(sheet.lead)
    ):
        sheet.skip(id, "Needs application.acceleration.")  # a pass without the ramps would mislead
    else:
        slow_enough = torque.low <= rating.at(0).high
        sheet.check(id, torque, limit, _TOO_WEAK_AT_SPEED.format(speed) if slow_enough else _TOO_WEAK)
        if sheet.checks[-1].status == "provisional" and limit.estimated and not rating.at(0).estimated:
            sheet.doubt(id, f"The motor's torque at {speed:.0f} rpm is not known.")
        if sheet.unit.motor and sheet.unit.motor.inertia is None and motion.highest_acceleration(sheet.lead):
            sheet.doubt(id, "The ramps rest on an estimate of the rotor. Give unit.motor.inertia.")


def top_speed(motor: Motor) -> Value | None:
    """A motor turns as fast as its curves go, at least."""
    printed = [curve.points[-1][0] for curve in (motor.peak_curve, motor.continuous_curve) if curve]
    least = max(*printed, motor.rated_speed.value if motor.rated_speed else 0, 0)
    if motor.max_speed or not least:
        return motor.max_speed
    rule = "at least the highest speed for which a torque is given"
    return estimate(least, least, 4 * least, "rpm", rule, "unit.motor.max_speed")


def _rate_speed(sheet: Worksheet) -> None:
    speed, limit = sheet.values.get("motor_speed"), sheet.unit.motor and top_speed(sheet.unit.motor)
    if _can_check(sheet, "motor_speed", speed or "Needs application.speed.", limit, "max_speed"):
        assert speed and limit
        sheet.check(
            "motor_speed", speed, limit, "Choose a larger lead, a lower belt ratio or a faster motor."
        )


def permitted_inertia_ratio(sheet: Worksheet, motor: Motor) -> Value:
    use = sheet.application.use
    own = (motor.machining_inertia_ratio if use == "machining" else None) or motor.max_inertia_ratio
    usual = _USUAL_RATIOS["stepper" if motor.type == "stepper" else use]
    return sheet.asked("max_inertia_ratio", "1") or own or usual


def _rate_inertia_ratio(sheet: Worksheet) -> None:
    motor, load = sheet.unit.motor, sheet.values.get("load_inertia")
    if not _can_check(sheet, "inertia_ratio", load or NO_MASS, motor and motor.inertia, "inertia"):
        return
    assert motor and load
    inertias = {"J_ex": load, "J_m": motor.rotor, "J_br": motor.brake_inertia}
    if sheet.unit.brake_counts_as == "motor":
        ratio = derive("J_ex / (J_m + J_br)", "1", lambda ex, m, br: ex / (m + br), **inertias)
    else:
        ratio = derive("(J_ex + J_br) / J_m", "1", lambda ex, m, br: (ex + br) / m, **inertias)
    sheet.check(
        "inertia_ratio",
        sheet.record("inertia_ratio", ratio),
        permitted_inertia_ratio(sheet, motor),
        "Choose a larger motor, a smaller lead or a belt ratio, or relax application.max_inertia_ratio.",
    )


def _rate_static_torque(sheet: Worksheet) -> None:
    motor, id = sheet.unit.motor, "static_torque_ratio"
    limit = sheet.asked("max_static_torque_ratio", "1") or (motor and motor.max_static_torque_ratio)
    rest, mass = motor and motor.standstill, sheet.motion.mass
    if rest and mass is not None:
        sheet.record(id, _static_ratio(sheet, mass, rest))
    if motor and limit is None:
        sheet.skip(
            id, "The motor's maker sets no limit, and neither does application.max_static_torque_ratio."
        )
    elif (
        _can_check(
            sheet, id, NO_MASS if mass is None else sheet.values["friction_torque"], rest, "rated_torque"
        )
        and limit
    ):
        remedy = "Choose a larger motor, a smaller lead or a belt ratio, or relax application.max_static_torque_ratio."
        sheet.check(id, sheet.values[id], limit, remedy)


def _static_ratio(sheet: Worksheet, mass: float, rest: Value) -> Value:
    motion, link = sheet.motion, sheet.unit.transmission

    def steady(own_mass: float, ratio: float, gear: float) -> float:
        if motion.gives_force:  # the catalogs' method takes no process force from a spectrum
            force = abs(motion.axis.weight(mass + own_mass)) + sheet.application.process_force
        else:
            force = max(motion.steady_force(own_mass) - motion.axis.friction(mass + own_mass), 0)
        return force_torque(force, sheet.lead) / ratio / gear

    source = "(F_g + F_proc) · P / (2000π · i · η_d), in the move where it is highest"
    return derive(
        "(M_R + M_L) / M_0",
        "1",
        lambda drag, work, m_0: (drag + work) / m_0,
        M_R=sheet.values["friction_torque"],
        M_L=derive(source, "N*m", steady, m_ca=sheet.screw.nut_mass, i=link.ratio, η_d=link.efficiency),
        M_0=rest,
    )
