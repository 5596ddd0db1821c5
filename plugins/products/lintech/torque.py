"""LinTech's torque equations, with the safety factor for a stepper or a servo."""

from ballscrew.mechanics.torque import angular_acceleration, force_torque, mass_inertia
from ballscrew.sdk import Value, Worksheet, derive, drive, duty


def record_torques(sheet: Worksheet, safety: Value) -> None:
    """The torques of the forward (upward) move, where they are highest, and the cycle's RMS."""
    application, screw, lead = sheet.application, sheet.screw, sheet.screw.lead.value
    inputs = drive.drivetrain_inputs(sheet)
    spin_up = angular_acceleration(application.acceleration or 0, lead)

    def accelerating(own_mass: float, efficiency: float, own: float, extra: float) -> float:
        # A spectrum's forces hold the load's inertia already.
        load = 0 if application.phases else mass_inertia((application.mass or 0) + own_mass, lead)
        return (load / efficiency + max(own - mass_inertia(own_mass, lead), 0) + extra) * spin_up

    def steady(own_mass: float, efficiency: float) -> float:
        if application.phases:
            return force_torque(sheet.cycle().peak_force, lead, efficiency)
        along = duty.guide_friction(application, own_mass) + duty.weight(application, own_mass)
        return force_torque(along + application.process_force, lead, efficiency)

    def rms(factor: float, own_mass: float, *others: float) -> float:
        return factor * sheet.cycle(own_mass).rms_torque(drive.drivetrain(sheet, own_mass, *others))

    moved = {"m_ca": screw.nut_mass, "e": screw.efficiency}
    acceleration = derive(
        "(J_Load / e + J_LS + J_Motor) · ω / t_a",
        "N*m",
        accelerating,
        **moved,
        J_LS=screw.inertia,
        J_r=inputs["J_r"],
    )
    load = derive("T_Friction + T_Gravity + the process force's: F · d / (2π · e)", "N*m", steady, **moved)
    sheet.values |= {
        "torque_safety_factor": safety,
        "constant_speed_torque": _total(safety, T_Breakaway=screw.drag_torque, T_Load=load),
        "peak_torque": _total(safety, T_Acc=acceleration, T_Breakaway=screw.drag_torque, T_Load=load),
        "rms_torque": derive("√(Σ T² · t / Σ t) · SF", "N*m", rms, SF=safety, **inputs),
    }


def _total(safety: Value, **torques: Value) -> Value:
    source = f"({' + '.join(torques)}) · SF"
    return derive(source, "N*m", lambda factor, *terms: factor * sum(terms), SF=safety, **torques)


def check_torques(sheet: Worksheet) -> None:
    """As in the catalog's thrust equation, the mechanics are taken to see all of the motor's torque."""
    drive.check_torques(sheet, sheet.values.get("peak_torque"))
