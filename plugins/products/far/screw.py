"""The ratings of a FAR's screw and nut."""

import math
from dataclasses import replace

from ballscrew.catalogs import Row
from ballscrew.geometry.parts.common import total
from ballscrew.mechanics import shaft
from ballscrew.mechanics.torque import mass_inertia
from ballscrew.plugins.products.far import stretching
from ballscrew.plugins.products.far.drive import TABLES, Drive
from ballscrew.plugins.products.far.options import FarOptions
from ballscrew.plugins.products.rexroth import components, limits
from ballscrew.sdk import InputError, Screw, Value, derive, either, estimate, exact

_SPEED_FACTOR = exact(
    150_000, "mm*rpm", "catalog", "Rexroth R310EN 3304 (2007), characteristic speed: d0 · n"
)


def seals(name: str) -> list[str]:
    return ["standard", *["reinforced"] * bool(TABLES["drag"].row(name).get("reinforced_seals")), "none"]


def rigidity(options: FarOptions, name: str, span: Value) -> dict[str, Value]:
    """The rigidities with the nut where the screw is softest: midway between fixed ends, or at the far end."""
    row, datasheet = TABLES["rigidity"].row(name), options.datasheet
    nut, halves = _nut_rigidity(options, row), 4 if options.ends == "fixed-fixed" else 1
    screw = derive(
        f"{halves * 1000} · R_S / l",
        "N/um",
        lambda metre, free: halves * 1000 * metre / free,
        R_S=datasheet.pick("screw_rigidity", row.value("metre_of_screw")),
        l=span,
    )
    whole = derive("1 / (1 / R_s + 1 / R_G)", "N/um", lambda a, b: 1 / (1 / a + 1 / b), R_s=screw, R_G=nut)
    return {"nut_rigidity": nut, "screw_rigidity": screw, "rigidity": whole}


def _nut_rigidity(options: FarOptions, row: Row) -> Value:
    """The rigidity R_G of the nut with its bearing. The job's figure for the bearing replaces the printed one."""
    datasheet, whole = options.datasheet, _printed_rigidity(options, row)
    if datasheet.bearing_rigidity:
        whole = derive(
            "1 / (1 / R_G - 1 / R_aL + 1 / R_b)",
            "N/um",
            lambda both, printed, own: 1 / (1 / both - 1 / printed + 1 / own),
            R_G=whole,
            R_aL=row.value("bearing"),
            R_b=datasheet.pick("bearing_rigidity", row.value("bearing")),
        )
    return datasheet.pick("nut_rigidity", whole)


def _printed_rigidity(options: FarOptions, row: Row) -> Value:
    if options.preload != "3%":
        return row.value(f"preload_{options.preload[0]}")
    low, high = row.preload_2, row.preload_5
    share = (math.cbrt(3) - math.cbrt(2)) / (math.cbrt(5) - math.cbrt(2))
    rule = "between the printed values for 2 % and 5 %, by the cube root of the preload"
    return estimate(low + share * (high - low), low, high, "N/um", rule)


def _split_rigidity(options: FarOptions, row: Row) -> tuple[Value, Value]:
    """The rigidities of the nut and of its bearing, which in series give R_G."""
    whole = _nut_rigidity(options, row)
    bearing = options.datasheet.pick("bearing_rigidity", row.value("bearing"))
    if whole.high >= bearing.value:
        half = derive("2 · R_G, for nut and bearing alike", "N/um", lambda both: 2 * both, R_G=whole)
        return half, half
    own = derive(
        "1 / (1 / R_G - 1 / R_aL)", "N/um", lambda a, b: 1 / (1 / a - 1 / b), R_G=whole, R_aL=bearing
    )
    return own, bearing


def _drag_torque(options: FarOptions, name: str, size: Row) -> Value:
    row = TABLES["drag"].row(name)
    if options.seal not in seals(name):
        raise InputError(f"{name} has no {options.seal} seal. Choose {either(seals(name))}.", "unit.seal")
    grade = f"_{options.grade.lower()}" if options.preload == "5%" else ""
    parts = {
        "M_RL": size.value("bearing_friction"),
        "T_pr0": row.value(f"preload_{options.preload[0]}{grade}"),
    }
    if options.seal != "none":
        parts["T_RD"] = row.value("seals") if options.seal == "standard" else _reinforced_drag(row)
    return total(**parts)


def _reinforced_drag(row: Row) -> Value:
    if row.reinforced_seals >= row.seals:
        return row.value("reinforced_seals")
    most = max(other.reinforced_seals for other in TABLES["drag"] if other.get("reinforced_seals"))
    rule = "printed below the drag of the standard seals; at most that of the next screw"
    return estimate(row.seals, row.reinforced_seals, most, "N*m", rule, "drag_torque")


def rate_screw(
    options: FarOptions, nut: Row, drive: Drive, core: Value, span: Value, thermal: dict[str, Value]
) -> Screw:
    datasheet, name, lead = options.datasheet, nut["screw"], nut.value("lead")
    diameter, masses = limits.nominal_diameter(name), {"m_FAR": nut.value("mass"), **drive.masses}
    size, stiffness = TABLES["sizes"].row(diameter), TABLES["rigidity"].row(name)
    moved = datasheet.pick("nut_mass", total(**masses))
    speed = derive(
        f"min(n_max, (d0 · n) / {diameter})",
        "rpm",
        lambda bearing, factor: min(bearing, factor / diameter),
        n_max=size.value("max_speed"),
        d0n=datasheet.pick("speed_factor", _SPEED_FACTOR),
    )
    if options.ends == "fixed-free":
        speed = limits.permissible_speed(
            limits.end_factor(shaft.SPEED_FACTORS, options.ends), core, span, speed
        )
    cold = limits.permissible_load(limits.end_factor(shaft.BUCKLING_FACTORS, options.ends), core, span)
    screw = Screw(
        diameter=diameter,
        lead=lead,
        core_diameter=core,
        dynamic_rating=nut.value("dynamic_rating"),
        static_rating=nut.value("static_rating"),
        efficiency=limits.EFFICIENCY,
        drag_torque=_drag_torque(options, name, size),
        inertia=derive(
            "J_rotFAR + m_ca · (P / 2π)²",
            "kg*m^2",
            lambda turning, mass, pitch: turning + mass_inertia(mass, pitch),
            J_rotFAR=nut.value("inertia"),
            m_ca=moved,
            P=lead,
        ),
        nut_mass=moved,
        max_screw_speed=speed,
        buckling_load=cold,
        max_torque=size.value("end_torque"),
        lead_error=limits.lead_error(options.grade),
        backlash=components.backlash(name, options.preload),
        preload=components.preload_force(options.preload, nut.value("dynamic_rating")),
        screw_rigidity=stiffness.value("metre_of_screw"),
        span=span,
        ends=options.ends,
        thrust_at_both_ends=options.ends == "fixed-fixed",
        rated_with_bearing=True,
        driven_nut=True,
    ).overridden(datasheet)
    warm = stretching.warm_buckling_load(datasheet.pick("buckling_load", cold), thermal)
    own, bearing = _split_rigidity(options, stiffness)
    return replace(screw, buckling_load=warm, nut_rigidity=own, bearing_rigidity=bearing)
