"""Friction, inertia and torque at the motor shaft."""

from operator import truediv

from ballscrew.mechanics.cycle import Cycle
from ballscrew.mechanics.motion import rotary_speed
from ballscrew.mechanics.torque import force_torque, mass_inertia
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, derive, exact, given, least

_TORQUE = "M = F · P / (2000π · η · i) + M_Rsd + M_Rs / i + J · α"
_MUCH_POWER = 50  # W on average: more than the built-in resistor of a small servo drive takes


def rate_load(worksheet: Worksheet) -> None:
    """Record the friction, the inertia, the speed and the torque limit at the motor shaft."""
    screw, link, motion = worksheet.screw, worksheet.unit.transmission, worksheet.motion
    at_motor = {"P": screw.lead, "i": link.ratio}
    guide = derive(
        "the guide's friction" + " at the top speed" * bool(motion.axis.viscous_friction),
        "N",
        lambda own: motion.friction(own, worksheet.lead),
        m_ca=screw.nut_mass,
    )
    gear = {"η_d": link.efficiency} if link.efficiency.low < 1 else {}
    worksheet.values["friction_torque"] = derive(
        f"M_Rsd + (M_Rs + F_R · P / 2000π) / {'(i · η_d)' if gear else 'i'}",
        "N*m",
        lambda belt, drag, force, lead, ratio, kept=1: (
            belt + (drag + force_torque(force, lead)) / ratio / kept
        ),
        M_Rsd=link.friction,
        M_Rs=screw.drag_torque,
        F_R=guide,
        **at_motor,
        **gear,
    )
    if motion.mass is not None:
        mass = given(motion.mass, "kg", "application.mass")
        if motion.axis.counterweight or motion.mass != worksheet.application.mass:
            heaviest = motion.mass + motion.axis.counterweight
            mass = exact(heaviest, "kg", "derived", "the heaviest moved mass, with any counterweight")
        worksheet.values["load_inertia"] = derive(
            "J_link + (J_s + m · (P / 2π)²) / i²",
            "kg*m^2",
            lambda between, own, moved, lead, ratio: between + (own + mass_inertia(moved, lead)) / ratio**2,
            J_link=link.inertia,
            J_s=screw.inertia,
            m=mass,
            **at_motor,
        )
    if worksheet.top_speed is not None:
        worksheet.values["motor_speed"] = derive(
            "v · 60000 · i / P",
            "rpm",
            lambda speed, lead, ratio: rotary_speed(speed, lead) * ratio,
            v=worksheet.top_speed,
            **at_motor,
        )
    limits = {"M_link": link.max_torque} if link.max_torque else {}
    if screw.max_torque is not None:
        limits["M_unit"] = derive("M_p / i", "N*m", truediv, M_p=screw.max_torque, i=link.ratio)
    if limits:
        worksheet.record("max_drive_torque", least(f"min({', '.join(limits)})", **limits))
    if not worksheet.missing_load and motion.signed:
        worksheet.later.append(_record_regeneration)


def torque_to_hold(worksheet: Worksheet, force: Value) -> Value:
    """The torque at the motor shaft that holds this force at rest, where no loss helps."""
    inputs = {"F_0": force, "P": worksheet.screw.lead, "i": worksheet.unit.transmission.ratio}
    return derive("F_0 · P / (2000π · i)", "N*m", lambda f, lead, i: force_torque(f, lead) / i, **inputs)


def record_torques(worksheet: Worksheet) -> None:
    if worksheet.missing_load:
        return
    worksheet.record(
        "peak_torque", worksheet.at_motor(f"the highest in the cycle of {_TORQUE}", "N*m", Cycle.peak_torque)
    )
    worksheet.record(
        "rms_torque", worksheet.at_motor(f"√(Σ M² · t / Σ t) with {_TORQUE}", "N*m", Cycle.rms_torque)
    )
    if "max_drive_torque" in worksheet.values:
        source = "the peak torque without the motor's own inertia"
        worksheet.record(
            "transmitted_torque", worksheet.at_motor(source, "N*m", Cycle.peak_torque, rotor=False)
        )


def _record_regeneration(worksheet: Worksheet) -> None:
    source = "Σ |M| · ω · t while the motor brakes, before its own losses"
    energy = worksheet.record("regenerated_energy", worksheet.at_motor(source, "J", Cycle.regenerated_energy))
    source = "the highest |M| · ω while the motor brakes, before its own losses"
    peak = worksheet.record("peak_braking_power", worksheet.at_motor(source, "W", Cycle.peak_braking_power))
    if (power := energy.value / worksheet.cycle().time) > _MUCH_POWER:
        worksheet.notes.append(
            f"Braking returns up to {energy.value:.0f} J a cycle to the drive: {power:.0f} W on average, and "
            f"{peak.value:.0f} W at the peak. Check the drive's braking resistor."
        )
