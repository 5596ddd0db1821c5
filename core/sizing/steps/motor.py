"""The motor against the speed, torques and inertia of the cycle."""

from ballscrew.mechanics.torque import force_torque
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, derive, exact

INERTIA_RATIO_GUIDANCE = {"handling": 6.0, "machining": 1.5}
STATIC_TORQUE_GUIDANCE = 0.6
NO_MOTOR = "No motor is chosen."
NO_MASS = "Needs application.mass."


def rate_motor(sheet: Worksheet) -> None:
    _rate_torques(sheet)
    speed = sheet.values.get("motor_speed") or "Needs application.speed."
    if rating := _rating(sheet, "motor_speed", "max_speed", speed):
        assert not isinstance(speed, str)
        sheet.check(
            "motor_speed", speed, rating, "Choose a larger lead, a lower belt ratio or a faster motor."
        )
    _rate_inertia_ratio(sheet)
    _rate_static_torque(sheet)
    limit, motor = sheet.values.get("max_drive_torque"), sheet.unit.motor
    if limit and motor and motor.max_torque and motor.max_torque.value > limit.low:
        sheet.notes.append(f"Limit the motor's torque to {limit.low:.4g} N·m in the drive controller.")


def _rating(sheet: Worksheet, id: str, key: str, demand: Value | str) -> Value | None:
    """The motor's figure if the check can run. A motor that is named, yet lacks it, is not known to hold."""
    motor = sheet.unit.motor
    if motor is None or isinstance(demand, str):
        sheet.skip(id, demand if motor and isinstance(demand, str) else NO_MOTOR)
        return None
    figure: Value | None = getattr(motor, key)
    if figure is None:
        sheet.unsettled(id, f"Needs unit.motor.{key}.")
    return figure


def _rate_torques(sheet: Worksheet) -> None:
    motor, motion = sheet.unit.motor, sheet.motion
    for id, name, key in (
        ("motor_peak_torque", "peak_torque", "max_torque"),
        ("motor_rms_torque", "rms_torque", "rated_torque"),
    ):
        torque = sheet.values.get(name)
        rating = _rating(sheet, id, key, torque or sheet.missing_load)
        if torque is None or rating is None or motor is None:
            continue
        if torque.low <= rating.high and not (motion.gives_force or motion.highest_acceleration(sheet.lead)):
            sheet.skip(id, "Needs application.acceleration.")  # a pass without the ramps would mislead
            continue
        remedy = (
            "The motor is too weak. Choose a larger one, a smaller lead or a belt ratio, or lower the load."
        )
        sheet.check(id, torque, rating, remedy)
        if motor.inertia is None and motion.highest_acceleration(sheet.lead):
            sheet.doubt(id, "The ramps leave out the rotor. Give unit.motor.inertia.")


def _rate_inertia_ratio(sheet: Worksheet) -> None:
    motor, load = sheet.unit.motor, sheet.values.get("load_inertia")
    rotor = _rating(sheet, "inertia_ratio", "inertia", load or NO_MASS)
    if motor is None or rotor is None or load is None:
        return
    inertias = {"J_ex": load, "J_m": rotor, "J_br": motor.brake_inertia}
    if sheet.unit.brake_counts_as == "motor":
        ratio = derive("J_ex / (J_m + J_br)", "1", lambda ex, m, br: ex / (m + br), **inertias)
    else:
        ratio = derive("(J_ex + J_br) / J_m", "1", lambda ex, m, br: (ex + br) / m, **inertias)
    use = sheet.application.use
    guidance = exact(INERTIA_RATIO_GUIDANCE[use], "1", "catalog", f"Rexroth's guidance for {use}")
    sheet.check(
        "inertia_ratio",
        sheet.record("inertia_ratio", ratio),
        sheet.asked("max_inertia_ratio", "1") or guidance,
        "Choose a larger motor, a smaller lead or a belt ratio, or relax application.max_inertia_ratio.",
    )


def _rate_static_torque(sheet: Worksheet) -> None:
    motion, link, mass = sheet.motion, sheet.unit.transmission, sheet.motion.mass
    friction = sheet.values["friction_torque"]
    rated = _rating(sheet, "static_torque_ratio", "rated_torque", NO_MASS if mass is None else friction)
    if rated is None or mass is None:
        return

    def steady(own_mass: float, ratio: float, gear: float) -> float:
        if motion.gives_force:  # the catalogs' method takes no process force from a spectrum
            force = abs(motion.axis.weight(mass + own_mass)) + sheet.application.process_force
        else:
            force = max(motion.steady_force(own_mass) - motion.axis.friction(mass + own_mass), 0)
        return force_torque(force, sheet.lead) / ratio / gear

    source = "(F_g + F_proc) · P / (2000π · i · η_d), in the move where it is highest"
    load = derive(source, "N*m", steady, m_ca=sheet.screw.nut_mass, i=link.ratio, η_d=link.efficiency)
    ratio = derive(
        "(M_R + M_L) / M_0",
        "1",
        lambda drag, work, m_0: (drag + work) / m_0,
        M_R=friction,
        M_L=load,
        M_0=rated,
    )
    sheet.check(
        "static_torque_ratio",
        sheet.record("static_torque_ratio", ratio),
        sheet.asked("max_static_torque_ratio", "1")
        or exact(STATIC_TORQUE_GUIDANCE, "1", "catalog", "Rexroth's guidance"),
        "Choose a larger motor, a smaller lead or a belt ratio, or relax application.max_static_torque_ratio.",
    )
