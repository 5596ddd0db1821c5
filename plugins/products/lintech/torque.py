"""LinTech's torque equations, with the safety factor for a stepper or a servo."""

from ballscrew.geometry.parts.common import total
from ballscrew.mechanics.cycle import Cycle
from ballscrew.mechanics.torque import force_torque
from ballscrew.sdk import Value, Worksheet, derive


def record_torques(worksheet: Worksheet, safety: Value) -> None:
    """Record the torques. As in the catalog's thrust equation, all of the motor's torque reaches the screw."""
    screw = worksheet.screw
    load = derive(
        "T_Friction + T_Gravity + the process force's: F · d / (2π · e)",
        "N*m",
        lambda own_mass, efficiency: force_torque(
            worksheet.motion.steady_force(own_mass, worksheet.lead), worksheet.lead, efficiency
        ),
        m_ca=screw.nut_mass,
        e=screw.efficiency,
    )
    steady = {"T_Breakaway": screw.drag_torque, "T_Load": load}
    link = worksheet.unit.transmission
    if not link.in_line or link.efficiency.low < 1 or link.friction.high:
        at_screw = total(**steady)
        steady = {"T_Motor": link.at_motor(at_screw)}
    terms = "T_Acc + T_Breakaway + T_Load, with T_Acc = (J_Load / e + J_LS + J_Motor) · ω / t_a"
    peak = worksheet.at_motor(f"the highest in the cycle of {terms}", "N*m", Cycle.peak_torque)
    worksheet.values |= {
        "torque_safety_factor": safety,
        "constant_speed_torque": _with_safety(safety, **steady),
        "peak_torque": _with_safety(safety, T_Peak=peak),
        "rms_torque": _with_safety(
            safety, T_RMS=worksheet.at_motor("√(Σ T² · t / Σ t)", "N*m", Cycle.rms_torque)
        ),
    }


def _with_safety(safety: Value, **torques: Value) -> Value:
    source = f"({' + '.join(torques)}) · SF" if len(torques) > 1 else f"{next(iter(torques))} · SF"
    return derive(source, "N*m", lambda factor, *terms: factor * sum(terms), SF=safety, **torques)
