"""The ratings of a TKK's ball screw, with the lost speed and torque charts rebuilt."""

import math
from functools import cache

from ballscrew.catalogs import Row
from ballscrew.mechanics import life, shaft
from ballscrew.mechanics.motion import rotary_speed
from ballscrew.mechanics.torque import force_torque, mass_inertia
from ballscrew.plugins.products.rexroth import limits
from ballscrew.plugins.products.rexroth.editions import TABLES_2007
from ballscrew.plugins.products.tkk.options import TABLES, TkkOptions
from ballscrew.plugins.products.tkk.table import RailTable
from ballscrew.sdk import Screw, Value, derive, estimate, exact, least

_BALLS = (3.0, 3.5)  # Rexroth's balls for 20 mm screws; those of 16 and 25 are not printed


def rate_screw(options: TkkOptions, table: RailTable, length: Value, *, has_belt: bool) -> Screw:
    sheet, name = options.datasheet, str(options.screw)
    nut, row = TABLES["nuts"].row(table.frame, name), TABLES["screws"].row(table.size, name)
    diameter, lead = limits.nominal_diameter(name), nut.value("lead")
    core, static = _balls(table.frame, name)
    core = sheet.pick("core_diameter", core)
    # The floating end holds two bearings, so the screw bends as if it were clamped at both ends.
    span = derive("L - L_ca / 2", "mm", lambda whole, c: whole - c / 2, L=length, L_ca=table.carriage_length)
    span = sheet.pick("span", span)
    cap = derive(
        "min(n_cap, v_max · 60000 / P)",
        "rpm",
        lambda turns, speed, pitch: min(turns, rotary_speed(speed, pitch)),
        n_cap=limits.speed_cap(diameter, sheet),
        v_max=TABLES["speeds"].row("driven").value("max_speed"),
        P=lead,
    )
    buckling = limits.permissible_load(limits.end_factor(shaft.BUCKLING_FACTORS, "fixed-fixed"), core, span)
    forces = {
        "C_nut": sheet.pick("dynamic_rating", nut.value("rating")),
        "C_bearing": sheet.pick("bearing_rating", table.guideway.value("bearing_rating")),
        "F_k": sheet.pick("buckling_load", buckling),
    }
    # A side drive turns the floating end, and its own table holds the limit.
    torque = (
        None if has_belt else limits.permissible_torque(_journal_torque(table.frame, name), lead, **forces)
    )
    moved = sheet.pick("nut_mass", table.carriage_mass)
    return Screw(
        diameter=diameter,
        lead=lead,
        core_diameter=core,
        dynamic_rating=forces["C_nut"],
        static_rating=static,
        bearing_rating=forces["C_bearing"],
        efficiency=limits.EFFICIENCY,
        drag_torque=row.value(f"friction_{options.preload[0]}"),
        inertia=derive(
            "k_J_fix + k_J_var · L",
            "kg*m^2",
            lambda fixed, per_length, whole: (
                fixed + per_length * whole + mass_inertia(moved.value - table.carriage_mass.value, lead.value)
            ),
            k_J_fix=row.value(f"{table.carriage}_inertia"),
            k_J_var=row.value("inertia_per_length"),
            L=length,
        ),
        nut_mass=moved,
        max_screw_speed=limits.permissible_speed(
            limits.end_factor(shaft.SPEED_FACTORS, "fixed-fixed"), core, span, cap
        ),
        buckling_load=buckling,
        max_torque=torque,
        lead_error=limits.lead_error("T7"),
        backlash=exact(0, "mm", "catalog", f"{TABLES.document}, structural design: zero-backlash nut"),
    ).overridden(sheet)


def with_keyway(torque: Value, table: RailTable, screw: str) -> Value:
    keyed = TABLES["nuts"].row(table.frame, screw).value("keyway_torque")
    return least("min(M_p, M_keyway)", M_p=torque, M_keyway=keyed)


@cache
def _balls(frame: str, screw: str) -> tuple[Value, Value]:
    """The core diameter and the static rating, which both follow from the size of the balls."""
    diameter, rating = limits.nominal_diameter(screw), TABLES["nuts"].row(frame, screw).value("rating")
    if TABLES_2007["balls"].get(screw):
        return limits.core_diameter(screw, TkkOptions().datasheet), limits.static_rating(screw, rating)
    ball = min(
        _BALLS,
        key=lambda size: min(
            abs(life.fitted_dynamic_rating(diameter, size, i) - rating.value) for i in range(2, 7)
        ),
    )
    cores = [shaft.core_diameter(diameter, size) for size in (ball, max(_BALLS), min(_BALLS))]
    rule = "d0 - 1.03 · D_w, with balls of 3 to 3.5 mm"
    return (
        estimate(cores[0], cores[1], cores[2], "mm", rule, "core_diameter"),
        limits.fitted_static_rating(diameter, ball, rating.value),
    )


@cache
def _journal_torque(frame: str, screw: str) -> Value:
    """The top of the torque chart: printed for two screws, and scaled from those for the others."""
    if printed := TABLES["torque_readings"].get(frame, screw):
        return printed.value("torque")
    nut = TABLES["nuts"].row(frame, screw)
    readings = [
        (row.torque, TABLES["nuts"].row(row["frame"], row["screw"])) for row in TABLES["torque_readings"]
    ]
    by_keyway = [torque / other.keyway_torque * nut.keyway_torque for torque, other in readings]
    by_rating = [torque / _rated_torque(other) * _rated_torque(nut) for torque, other in readings]
    rule = "the two printed chart readings, scaled by the keyway torque; at worst scaled by the nut's rating"
    middle = math.sqrt(math.prod(by_keyway))
    return estimate(middle, min(*by_keyway, *by_rating), max(by_keyway), "N*m", rule, "max_torque")


def _rated_torque(nut: Row) -> float:
    return force_torque(nut.rating, nut.lead)
