"""The transmission against its ratings, and a belt's pull against the two shafts that carry it."""

import math
from dataclasses import replace

from ballscrew.mechanics.cycle import Cycle
from ballscrew.sizing.traits import common_check
from ballscrew.sizing.unit import Transmission
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, derive, estimate

DRIVE_TORQUE = common_check("drive_torque", "N*m", "transmission", measures="torque", from_ramps=True)
DRIVE_RMS = common_check(
    "drive_rms_torque", "N*m", "transmission", measures="torque", title="Drive RMS torque"
)
DRIVE_SPEED = common_check("drive_speed", "rpm", "transmission", measures="speed")
RADIAL_LOAD = common_check("radial_load", "N", "motor", measures="load", from_ramps=True)
JOURNAL_LOAD = common_check("journal_load", "N", "transmission", measures="load", from_ramps=True)

_TENSION = estimate(1.5, 1, 2, "1", "for the tension of a toothed belt", "unit.transmission.belt_pull")
_STRESS = estimate(100, 60, 160, "N/mm^2", "that a turning steel journal endures at its shoulder")
_LEVER = estimate(0.8, 0.5, 1.3, "1", "the pulley's distance from the weakest step, in journal lengths")


def rate_transmission(worksheet: Worksheet) -> None:
    link, remedy = worksheet.unit.transmission, "Choose a larger one or another lead."
    _rate_peak_torque(worksheet, link)
    if link.rated_torque:
        torque = worksheet.missing_load or _at_screw(worksheet).at_motor(
            "√(Σ M² · t / Σ t) at the screw", "N*m", Cycle.rms_torque
        )
        worksheet.check_or_skip(
            DRIVE_RMS, torque, link.rated_torque, f"The {link.name} is too weak. {remedy}"
        )
    if link.max_speed:
        speed = worksheet.values.get("motor_speed") or "Needs `application.speed`."
        worksheet.check_or_skip(DRIVE_SPEED, speed, link.max_speed, f"The {link.name} turns too fast.")
    if link.may_pull:
        _rate_pull(worksheet, link)


def _at_screw(worksheet: Worksheet) -> Worksheet:
    """The same axis, driven straight at the screw by a motor without inertia."""
    return Worksheet(replace(worksheet.unit, transmission=Transmission(), motor=None), worksheet.application)


def _screw_torque(worksheet: Worksheet) -> Value:
    return _at_screw(worksheet).at_motor("the highest torque at the screw", "N*m", Cycle.peak_torque)


def _over_ratio(torque: Value, link: Transmission) -> Value:
    return derive("M_screw / i", "N*m", lambda at_screw, i: at_screw / i, M_screw=torque, i=link.ratio)


def _peak_demand(worksheet: Worksheet, link: Transmission) -> Value | None:
    """The peak torque. If a maker's method records no `transmitted_torque`, the whole motor torque counts."""
    values, table = worksheet.values, worksheet.unit.options.transmission
    demand = values.get("transmitted_torque") or values.get("peak_torque")
    limit = values.get("max_drive_torque")
    if demand and table and table.max_torque:  # it is rated at its output, behind its own losses
        demand = _over_ratio(worksheet.record("screw_torque", _screw_torque(worksheet)), link)
    elif demand and limit and link.efficiency.low < 1:
        # The screw does not carry the gear's losses, and while the load drives, they hide torque from the motor.
        at_screw = _over_ratio(_screw_torque(worksheet), link)
        demand = max(demand, at_screw, key=lambda torque: torque.high) if link.max_torque else at_screw
    return demand


def _rate_peak_torque(worksheet: Worksheet, link: Transmission) -> None:
    demand, limit = _peak_demand(worksheet, link), worksheet.values.get("max_drive_torque")
    table = worksheet.unit.options.transmission
    if worksheet.find(DRIVE_TORQUE) is not None:
        return
    governs = limit and link.max_torque and link.max_torque.value <= limit.value
    remedy = "Choose a smaller lead, a larger size or another drive, or lower the peak force."
    remedy = f"The {link.name if governs else 'screw unit'} cannot carry this torque. {remedy}"
    lacks_rating = link.own and not link.max_torque and (not link.in_line or (table and table.name))
    ask = f"Your own {link.name} is not checked. Give `unit.transmission.max_torque`."
    if lacks_rating and demand and not limit:
        worksheet.unsettled(DRIVE_TORQUE, ask)
        return
    worksheet.check_or_skip(
        DRIVE_TORQUE, demand or worksheet.missing_load, limit or "The maker states no limit.", remedy
    )
    if lacks_rating:
        worksheet.doubt(DRIVE_TORQUE, ask)


def _rate_pull(worksheet: Worksheet, link: Transmission) -> None:
    unit, pull = worksheet.unit, _pull(worksheet, link)
    limits: dict[str, tuple[Value | None, str]] = {}
    # A maker answers for its belt on its own motor.
    if unit.motor and (link.own or not isinstance(unit.options.motor, str)):
        limits[RADIAL_LOAD] = unit.motor.max_radial_load, "unit.motor.max_radial_load"
    stated = unit.options.datasheet.pick("max_radial_load", None, "N")
    if stated or (link.own and not worksheet.screw.driven_nut):
        limits[JOURNAL_LOAD] = stated or _journal_limit(unit.journal), "unit.datasheet.max_radial_load"
    for id, (limit, key) in limits.items():
        if pull and limit:
            remedy = "The belt pulls too hard on this shaft. Choose larger pulleys or a thicker shaft."
            worksheet.check(id, pull, limit, remedy)
        elif worksheet.missing_load and not pull:
            worksheet.skip(id, worksheet.missing_load)
        else:
            wanted = " and ".join([_pull_key(worksheet)] * (not pull) + [f"`{key}`"] * (not limit))
            gear = "" if link.name == "belt" else ", or `unit.transmission.type` if it is a gearbox"
            worksheet.unsettled(id, f"The belt's pull is not checked. Give {wanted}{gear}.")


def _pull_key(worksheet: Worksheet) -> str:
    """A maker's belt drive has a key of its own, because `[unit.transmission]` would take its place."""
    alias = worksheet.unit.options._drive_aliases().get("belt_pull")
    is_kit = alias and not worksheet.unit.transmission.own
    return f"`unit.{alias}`" if is_kit else "`unit.transmission.pulley_diameter`"


def _pull(worksheet: Worksheet, link: Transmission) -> Value | None:
    """The belt's pull. Whatever its tension, a belt pulls at least with the force that passes the torque on."""
    pull = link.belt_pull
    if link.pulley_diameter and not worksheet.missing_load:
        torque = worksheet.at_motor("the peak torque at the pulley", "N*m", Cycle.peak_torque, rotor=False)
        force = derive("2000 · M / d", "N", lambda m, d: 2000 * m / d, M=torque, d=link.pulley_diameter)
        tensioned = derive("k · F_U", "N", lambda k, own: k * own, k=_TENSION, F_U=force)
        pull = derive("max(F, F_U)", "N", max, F=pull, F_U=force) if pull else tensioned
    return pull and worksheet.record("belt_pull", pull)


def _journal_limit(journal: tuple[Value, Value] | None) -> Value | None:
    return journal and derive(
        "σ · π · d³ / (32 · k · L)",
        "N",
        lambda stress, diameter, lever, length: stress * math.pi * diameter**3 / (32 * lever * length),
        σ=_STRESS,
        d=journal[0],
        k=_LEVER,
        L=journal[1],
    ).settled("max_radial_load")
