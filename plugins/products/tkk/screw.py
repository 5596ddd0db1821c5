"""The ratings of a TKK's ball screw. We lack the catalog's speed and torque charts, so they are rebuilt."""

import math
from functools import cache

from ballscrew.catalogs import Row
from ballscrew.mechanics import shaft
from ballscrew.mechanics.motion import rotary_speed
from ballscrew.mechanics.torque import force_torque, mass_inertia
from ballscrew.plugins.products.rexroth import components, limits
from ballscrew.plugins.products.tkk.options import TABLES, TkkOptions
from ballscrew.plugins.products.tkk.table import RailTable
from ballscrew.sdk import Screw, Value, derive, estimate, exact, least

_PRINTED = TABLES.conditions
_PRELOAD = estimate(0.02, 0.02, 0.05, "1", "a nut without backlash has one of Rexroth's preloads, 2 to 5 %")
_WORST_REPEATABILITY = 0.02


def rate_screw(options: TkkOptions, table: RailTable, length: Value, *, has_belt: bool) -> Screw:
    datasheet, name = options.datasheet, str(options.screw)
    nut, row = TABLES["nuts"].row(table.frame, name), TABLES["screws"].row(table.size, name)
    lead, rating, core = nut.value("lead"), nut.value("rating"), components.core_diameter(name, datasheet)
    bearing = components.fixed_bearing(table.guideway.value("bearing_rating"))
    # The floating end holds two bearings, so the screw bends as if it were clamped at both ends.
    span = derive("L - L_ca / 2", "mm", lambda whole, c: whole - c / 2, L=length, L_ca=table.carriage_length)
    span = datasheet.pick("span", span)
    cap = derive(
        "min(n_cap, v_max · 60000 / P)",
        "rpm",
        lambda turns, speed, pitch: min(turns, rotary_speed(speed, pitch)),
        n_cap=_top_of_chart(components.speed_cap(name, bearing, datasheet), options),
        v_max=TABLES["speeds"].row("driven").value("max_speed"),
        P=lead,
    )
    buckling = limits.permissible_load(limits.end_factor(shaft.BUCKLING_FACTORS, "fixed-fixed"), core, span)
    forces = {
        "C_nut": datasheet.pick("dynamic_rating", rating),
        "C_bearing": datasheet.pick("bearing_rating", table.guideway.value("bearing_rating")),
        "F_k": datasheet.pick("buckling_load", buckling),
    }
    # A side drive turns the floating end, and its own table holds the limit.
    journal = None if has_belt else _torque_at_length(table.frame, name, length.value)
    moved = datasheet.pick("nut_mass", table.carriage_mass)
    screw = Screw(
        diameter=limits.nominal_diameter(name),
        lead=lead,
        core_diameter=core,
        dynamic_rating=forces["C_nut"],
        static_rating=components.static_rating(name, rating),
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
        max_torque=journal and limits.permissible_torque(journal, lead, **forces),
        lead_error=_lead_error(options),
        backlash=exact(0, "mm", "catalog", f"{TABLES.document}, structural design: zero-backlash nut"),
        repeatability=_estimate_from_best_case(
            "repeatability", _WORST_REPEATABILITY, "At worst it is taken as four times that."
        ),
        preload=derive("share · C", "N", lambda share, c: share * c, share=_PRELOAD, C=rating),
        nut_rigidity=_nut_rigidity(name, rating),
        span=span,
        ends="fixed-fixed",
    )
    return components.in_bearing(screw, name, bearing).overridden(datasheet)


def _top_of_chart(cap: Value, options: TkkOptions) -> Value:
    if options.datasheet.speed_factor:
        return cap
    example = _PRINTED["example_speed"]
    lowest = cap.value * example.figures["share"].value
    return estimate(cap.value, lowest, cap.value, "rpm", example.message, "max_screw_speed")


def _estimate_from_best_case(condition: str, worst: float, rule: str) -> Value:
    best = _PRINTED[condition].figures["best"].value
    return estimate((best + worst) / 2, best, worst, "mm", f"{_PRINTED[condition].message} {rule}")


def _lead_error(options: TkkOptions) -> Value:
    printed = limits.lead_error("T7")
    return (
        _estimate_from_best_case("glass_scale", printed.value, "At worst it is the screw's.")
        if options.glass_scale
        else printed
    )


def _nut_rigidity(name: str, rating: Value) -> Value | None:
    low, high = (components.nut_rigidity(name, rating, preload) for preload in ("2%", "5%"))
    return (
        low
        and high
        and estimate(low.value, low.value, high.value, "N/um", f"{low.source}, up to that at 5 %")
    )


def chart_length(frame: str, screw: str) -> float:
    """The length at which the torque chart is read, for this screw or for those that it is scaled from."""
    printed = TABLES["torque_readings"].get(frame, screw)
    return printed.length if printed else max(row.length for row in TABLES["torque_readings"])


def _torque_at_length(frame: str, screw: str, length: float) -> Value:
    """The journal's torque. Beyond the chart's reading it may fall as buckling does, down to a side drive's torque."""
    top, read_at = _journal_torque(frame, screw), chart_length(frame, screw)
    belts = TABLES["belt_limits"].where(frame=frame, screw=screw)
    proven = max((row.direct_torque for row in belts if length <= row.up_to_length), default=0)
    lowest = max(top.low * (read_at / length) ** 2, proven)
    if lowest >= top.low:
        return top
    rule = f"{top.source}; beyond L = {read_at:g} mm it may fall with 1 / L²"
    return estimate(top.value, lowest, top.high, "N*m", rule, "max_torque")


def with_keyway(torque: Value, table: RailTable, screw: str) -> Value:
    keyed = TABLES["nuts"].row(table.frame, screw).value("keyway_torque")
    return least("min(M_p, M_keyway)", M_p=torque, M_keyway=keyed)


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
