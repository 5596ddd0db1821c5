"""Friction, inertia and torque at the motor shaft, and the motor that has to deliver them."""

from ballscrew.mechanics.cycle import Drivetrain
from ballscrew.mechanics.motion import rotary_speed
from ballscrew.mechanics.torque import angular_acceleration, force_torque, mass_inertia
from ballscrew.sizing import duty
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, derive, exact, least

INERTIA_RATIO_GUIDANCE = {"handling": 6.0, "machining": 1.5}
STATIC_TORQUE_GUIDANCE = 0.6
NO_MOTOR = "No motor is chosen."
NO_MASS = "Needs application.mass."
_NO_ROTOR = exact(0, "kg*m^2", "derived", "no motor inertia is known")


def rate_load(sheet: Worksheet) -> None:
    """The mechanics as the motor sees them."""
    screw, link, application = sheet.screw, sheet.unit.transmission, sheet.application
    at_motor = {"P": screw.lead, "i": link.ratio}
    guide = derive(
        "the guide's friction", "N", lambda own: duty.guide_friction(application, own), m_ca=screw.nut_mass
    )
    sheet.values["friction_torque"] = derive(
        "M_Rsd + (M_Rs + F_R · P / 2000π) / i",
        "N*m",
        lambda belt, drag, force, lead, ratio: belt + (drag + force_torque(force, lead)) / ratio,
        M_Rsd=link.friction,
        M_Rs=screw.drag_torque,
        F_R=guide,
        **at_motor,
    )
    if (mass := sheet.asked("mass", "kg")) is not None:
        sheet.values["load_inertia"] = derive(
            "J_link + (J_s + m · (P / 2π)²) / i²",
            "kg*m^2",
            lambda between, own, moved, lead, ratio: between + (own + mass_inertia(moved, lead)) / ratio**2,
            J_link=link.inertia,
            J_s=screw.inertia,
            m=mass,
            **at_motor,
        )
    if sheet.top_speed is not None:
        sheet.values["motor_speed"] = derive(
            "v · 60000 · i / P",
            "rpm",
            lambda speed, lead, ratio: rotary_speed(speed, lead) * ratio,
            v=sheet.top_speed,
            **at_motor,
        )
    limits = {"M_link": link.max_torque} if link.max_torque else {}
    if screw.max_torque is not None:
        limits["M_unit"] = derive(
            "M_p / i", "N*m", lambda m_p, i: m_p / i, M_p=screw.max_torque, i=link.ratio
        )
    if limits:
        sheet.record("max_drive_torque", least(f"min({', '.join(limits)})", **limits))


def drivetrain(
    sheet: Worksheet, own_mass: float, efficiency: float, drag: float, belt: float, own: float, extra: float
) -> Drivetrain:
    """`own` is the unit's inertia at the screw; `extra` is all that turns at the motor's speed."""
    lead, ratio = sheet.screw.lead.value, sheet.unit.transmission.ratio.value
    turning = max(own - mass_inertia(own_mass, lead), 0)  # the travelling mass counts in the force
    return Drivetrain(lead, ratio, efficiency, belt + drag / ratio, turning / ratio**2 + extra)


def drivetrain_inputs(sheet: Worksheet, *, with_rotor: bool = True) -> dict[str, Value]:
    """The arguments of `drivetrain`, by their symbols."""
    screw, link, motor = sheet.screw, sheet.unit.transmission, sheet.unit.motor
    extra = link.inertia
    if with_rotor and motor is not None:
        parts = {"J_link": link.inertia, "J_m": motor.inertia or _NO_ROTOR, "J_br": motor.brake_inertia}
        extra = derive("J_link + J_m + J_br", "kg*m^2", lambda *inertias: sum(inertias), **parts)
    return {
        "m_ca": screw.nut_mass,
        "η": screw.efficiency,
        "M_Rs": screw.drag_torque,
        "M_Rsd": link.friction,
        "J_s": screw.inertia,
        "J_r": extra,
    }


def rate_torque(sheet: Worksheet) -> None:
    if sheet.missing_load:
        check_torques(sheet, None)
        return
    application = sheet.application

    def peak(own_mass: float, *others: float) -> float:
        train = drivetrain(sheet, own_mass, *others)
        torque = sheet.cycle(own_mass).peak_torque(train)
        if application.phases and application.acceleration:
            # A spectrum has no ramps, so the highest force is taken to meet one.
            torque += (
                train.rotating_inertia
                * train.ratio
                * angular_acceleration(application.acceleration, train.lead)
            )
        return torque

    def rms(own_mass: float, *others: float) -> float:
        return sheet.cycle(own_mass).rms_torque(drivetrain(sheet, own_mass, *others))

    torque = "M = F · P / (2000π · η · i) + M_Rsd + M_Rs / i + J · α"
    inputs = drivetrain_inputs(sheet)
    sheet.record("peak_torque", derive(f"the highest in the cycle of {torque}", "N*m", peak, **inputs))
    sheet.record("rms_torque", derive(f"√(Σ M² · t / Σ t) with {torque}", "N*m", rms, **inputs))
    without_rotor = drivetrain_inputs(sheet, with_rotor=False)
    check_torques(
        sheet, derive("the peak torque without the motor's own inertia", "N*m", peak, **without_rotor)
    )


def check_torques(sheet: Worksheet, transmitted: Value | None) -> None:
    """Check `peak_torque` and `rms_torque` against the motor, and what it transmits against the mechanics."""
    link, limit = sheet.unit.transmission, sheet.values.get("max_drive_torque")
    link_governs = limit is not None and link.max_torque is not None and link.max_torque.value <= limit.value
    sheet.check_or_skip(
        "drive_torque",
        transmitted or sheet.missing_load,
        limit or "The maker states no limit.",
        f"The {link.name if link_governs else 'screw unit'} cannot carry this torque. "
        "Choose a smaller lead, a larger size or another drive, or lower the peak force.",
    )
    for id, demand, key in (
        ("motor_peak_torque", "peak_torque", "max_torque"),
        ("motor_rms_torque", "rms_torque", "rated_torque"),
    ):
        torque, rating = sheet.values.get(demand), _motor_figure(sheet, key)
        holds = torque is not None and not isinstance(rating, str) and torque.low <= rating.high
        if holds and not (sheet.application.phases or sheet.application.acceleration):
            sheet.skip(id, "Needs application.acceleration.")  # a pass without the ramps would mislead
            continue
        remedy = (
            "The motor is too weak. Choose a larger one, a smaller lead or a belt ratio, or lower the load."
        )
        sheet.check_or_skip(id, torque or sheet.missing_load, rating, remedy)


def _motor_figure(sheet: Worksheet, key: str) -> Value | str:
    motor = sheet.unit.motor
    return NO_MOTOR if motor is None else getattr(motor, key) or f"Needs unit.motor.{key}."


def rate_motor(sheet: Worksheet) -> None:
    sheet.check_or_skip(
        "motor_speed",
        sheet.values.get("motor_speed") or "Needs application.speed.",
        _motor_figure(sheet, "max_speed"),
        "Choose a larger lead, a lower belt ratio or a faster motor.",
    )
    _rate_inertia_ratio(sheet)
    holding = _holding_torque(sheet)
    _rate_static_torque(sheet, holding)
    _rate_brake(sheet, holding)
    limit, strongest = sheet.values.get("max_drive_torque"), _motor_figure(sheet, "max_torque")
    if limit is not None and not isinstance(strongest, str) and strongest.value > limit.low:
        sheet.notes.append(f"Limit the motor's torque to {limit.low:.4g} N·m in the drive controller.")


def _rate_inertia_ratio(sheet: Worksheet) -> None:
    motor, rotor, load = sheet.unit.motor, _motor_figure(sheet, "inertia"), sheet.values.get("load_inertia")
    if motor is None or isinstance(rotor, str) or load is None:
        sheet.skip("inertia_ratio", rotor if isinstance(rotor, str) else NO_MASS)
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


def _holding_torque(sheet: Worksheet) -> Value | None:
    application, screw = sheet.application, sheet.screw
    if application.mass is None:
        return None
    along = derive(
        "(m + m_ca) · g · sin φ", "N", lambda own: duty.weight(application, own), m_ca=screw.nut_mass
    )
    return derive(
        "F_g · P / (2000π · i)",
        "N*m",
        lambda force, lead, ratio: force_torque(force, lead) / ratio,
        F_g=along,
        P=screw.lead,
        i=sheet.unit.transmission.ratio,
    )


def _rate_static_torque(sheet: Worksheet, holding: Value | None) -> None:
    rated = _motor_figure(sheet, "rated_torque")
    if isinstance(rated, str) or holding is None:
        sheet.skip("static_torque_ratio", rated if isinstance(rated, str) else NO_MASS)
        return
    process = force_torque(sheet.application.process_force, sheet.screw.lead.value)
    ratio = derive(
        "(M_R + M_g + M_proc) / M_0",
        "1",
        lambda friction, gravity, work, motor: (friction + gravity + work) / motor,
        M_R=sheet.values["friction_torque"],
        M_g=holding,
        M_proc=exact(
            process / sheet.unit.transmission.ratio.value, "N*m", "derived", "F_proc · P / (2000π · i)"
        ),
        M_0=rated,
    )
    sheet.check(
        "static_torque_ratio",
        sheet.record("static_torque_ratio", ratio),
        sheet.asked("max_static_torque_ratio", "1")
        or exact(STATIC_TORQUE_GUIDANCE, "1", "catalog", "Rexroth's guidance"),
        "Choose a larger motor, a smaller lead or a belt ratio, or relax application.max_static_torque_ratio.",
    )


def _rate_brake(sheet: Worksheet, holding: Value | None) -> None:
    motor = sheet.unit.motor
    if sheet.application.horizontal:
        sheet.skip("brake", "The axis is horizontal.")
        return
    if holding is not None:
        sheet.record("holding_torque", holding)
    if sheet.application.external_brake:
        sheet.skip("brake", "The job says that something else holds the load.")
    elif motor is None:
        sheet.skip("brake", f"{NO_MOTOR} A ball screw does not lock itself: the axis needs a brake.")
    else:
        sheet.check_or_skip(
            "brake",
            holding or NO_MASS,
            motor.brake_torque or exact(0, "N*m", "derived", "the motor has no brake"),
            "The load would fall when the power is off. "
            + (
                "Choose a stronger brake or a smaller lead"
                if motor.brake_torque
                else "Choose a motor with a brake"
            )
            + ", or set application.external_brake if something else holds it.",
        )
