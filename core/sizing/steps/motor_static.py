"""The steady torque against the share of the motor's torque at standstill that its maker or the job permits."""

from dataclasses import replace

from ballscrew.mechanics.torque import force_torque
from ballscrew.sizing.checks import compare, severity
from ballscrew.sizing.motor import Motor
from ballscrew.sizing.steps.drive import torque_to_hold
from ballscrew.sizing.traits import common_check
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, derive, estimate

STATIC_TORQUE_RATIO = common_check(
    "static_torque_ratio", "1", "motor", measures="torque", needs=("max_static_torque_ratio",), advisory=True
)


def rate_static_torque(worksheet: Worksheet, motor: Motor) -> None:
    _rate_steady_torque(worksheet, motor)
    _rate_unbalanced_torque(worksheet, motor)


def _rate_steady_torque(worksheet: Worksheet, motor: Motor) -> None:
    id, standstill, mass = STATIC_TORQUE_RATIO, motor.standstill, worksheet.motion.mass
    limit = worksheet.asked("max_static_torque_ratio", "1") or motor.max_static_torque_ratio
    if standstill and mass is not None:
        worksheet.record("static_torque_ratio", _steady_ratio(worksheet, mass, standstill))
    if limit is None:
        worksheet.skip(
            id, "The motor's maker sets no limit, and neither does `application.max_static_torque_ratio`."
        )
    elif mass is None:
        worksheet.skip(id, "Needs `application.mass`.")
    elif standstill is None:
        worksheet.unsettled(id, "Needs `unit.motor.rated_torque`.")
    else:
        remedy = "Choose a larger motor, a smaller lead or a ratio, or relax `application.max_static_torque_ratio`."
        worksheet.check(id, worksheet.values[id], limit, remedy)


def _steady_ratio(worksheet: Worksheet, mass: float, standstill: Value) -> Value:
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
        M_0=standstill,
    )


def unbalanced_torque(worksheet: Worksheet) -> Value | None:
    """The torque of the weight less any counterbalance, without losses. None if there is none, or it is unknown."""
    motion, axis = worksheet.motion, worksheet.motion.axis
    if not (axis.slope or axis.weight(0)):
        return None
    if motion.masses or not axis.slope:
        force = derive(
            "the weight less any counterbalance, with the mass for which it is largest",
            "N",
            lambda own: max(abs(axis.weight(mass + own)) for mass in motion.masses or (0,)),
            m_ca=worksheet.screw.nut_mass,
        )
    elif most := worksheet.peak_force:
        force = estimate(0, 0, most.high, "N", "up to the highest force of the cycle", "application.mass")
    else:
        return None
    return torque_to_hold(worksheet, force)


def _rate_unbalanced_torque(worksheet: Worksheet, motor: Motor) -> None:
    """Check the maker's condition for a vertical axis. It replaces the check of the steady torque if it is stricter."""
    id, limit, standstill = STATIC_TORQUE_RATIO, motor.max_unbalanced_torque_ratio, motor.standstill
    if not (limit and standstill and (torque := unbalanced_torque(worksheet))):
        return
    ratio = derive("M_g / M_0", "1", lambda weight, m_0: weight / m_0, M_g=torque, M_0=standstill)
    remedy = (
        f"The motor's maker lets the weight of an axis take only {100 * limit.value:g} % of the rated torque. "
        "Choose a larger motor, a smaller lead or a ratio, or add a counterweight."
    )
    check, other = compare(id, ratio, limit, remedy), worksheet.find(id)
    if check.status == "fail":  # the motor can give this torque, but not under its maker's conditions
        check = replace(check, status="provisional")
    if other is None or severity(check) > severity(other):
        worksheet.drop(id)
        worksheet.check(id, ratio, limit, remedy)
        worksheet.checks[-1] = check
