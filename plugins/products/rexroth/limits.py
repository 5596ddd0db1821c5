"""Rexroth's speed and torque charts, rebuilt from its formulas and the readings that it prints."""

from collections.abc import Iterable

from ballscrew.catalogs import catalog
from ballscrew.mechanics import life, shaft
from ballscrew.mechanics.shaft import Ends
from ballscrew.mechanics.torque import force_torque
from ballscrew.sdk import Datasheet, Value, derive, estimate, exact, least

EFFICIENCY = exact(0.9, "1", "catalog", "Rexroth R310EN 3304 (2007), drive torque: η")
_JOURNAL_TORQUE = {
    20: exact(11.5, "N*m", "catalog", "Rexroth AOK/AGK NN-1, AGK example: M_p"),
    32: exact(47, "N*m", "catalog", "Rexroth AOK/AGK NN-1, AOK example: M_p"),
    40: exact(180, "N*m", "derived", "the journal limits of sizes 20 and 32 go with D22³"),
}


def core_diameter(screw: str, datasheet: Datasheet) -> Value:
    ball = catalog("rexroth_2007")["balls"].row(screw).value("ball_diameter")
    diameter = exact(nominal_diameter(screw), "mm", "catalog", "d0")
    return datasheet.pick(
        "core_diameter", derive("d0 - 1.03 · D_w", "mm", shaft.core_diameter, d0=diameter, D_w=ball)
    )


def nominal_diameter(screw: str) -> int:
    return int(screw.partition("x")[0])


def speed_cap(diameter: float, datasheet: Datasheet) -> Value:
    """The flat top of the speed charts."""
    factor = datasheet.pick("speed_factor", None, "mm*rpm")
    if factor is not None:
        return derive(f"(d0 · n) / {diameter:g}", "rpm", lambda limit: limit / diameter, d0n=factor)
    if diameter == 32:
        return exact(3000, "rpm", "derived", "the two readings that Rexroth prints for size 32")
    low, high = (3000, 3800) if diameter < 32 else (2200, 2400)
    return estimate((low + high) / 2, low, high, "rpm", "the top of Rexroth's speed chart", "speed_factor")


def end_factor(factors: dict[Ends, float], ends: Ends) -> Value:
    return exact(factors[ends], "1", "derived", f"beam theory, {ends}")


def permissible_speed(factor: Value, core: Value, span: Value, cap: Value) -> Value:
    return derive(
        "min(0.8 · f_n · d2 / l² · 10⁷, n_cap)",
        "rpm",
        lambda f_n, d2, length, top: min(0.8 * shaft.critical_speed(f_n, d2, length), top),
        f_n=factor,
        d2=core,
        l=span,
        n_cap=cap,
    )


def permissible_load(factor: Value, core: Value, span: Value) -> Value:
    return derive(
        "f_F · d2⁴ / l² · 10⁴ / 2",
        "N",
        lambda f_f, d2, length: shaft.euler_load(f_f, d2, length) / 2,
        f_F=factor,
        d2=core,
        l=span,
    )


def lowered_factor(factor: Value, core: float, lead: float, readings: Iterable[tuple[float, float]]) -> Value:
    """The buckling factor, lowered until the torque curve passes through each printed (span, torque)."""
    scale = min(
        torque / force_torque(shaft.euler_load(factor.value, core, span) / 2, lead, EFFICIENCY.value)
        for span, torque in readings
    )
    source = f"{factor.source}, lowered to meet the length up to which the side drive's torque holds"
    return exact(factor.value * min(scale, 1), "1", "derived", source)


def journal_torque(size: int) -> Value:
    return _JOURNAL_TORQUE[size]


def permissible_torque(journal: Value, lead: Value, **forces: Value) -> Value:
    """The journal's limit, or the torque that gives the least of these forces."""
    force = least(f"min({', '.join(forces)})", **forces)
    return derive(
        "min(M_journal, F · P / (2000π · 0.9))",
        "N*m",
        lambda limit, axial, pitch: min(limit, force_torque(axial, pitch, EFFICIENCY.value)),
        M_journal=journal,
        F=force,
        P=lead,
    )


def static_rating(screw: str, dynamic_rating: Value) -> Value:
    """NN-1 and TKK print no C0. The 2007 edition does, for most nuts of the same dynamic rating."""
    tables, diameter = catalog("rexroth_2007"), nominal_diameter(screw)
    same = [
        row.value("static_rating")
        for row in tables["nut_ratings"].where(screw=screw)
        if abs(row.dynamic_rating / dynamic_rating.value - 1) < 0.005
    ]
    if same:
        nut = derive("C0 of the 2007 nut with the same C", "N", float, C0=same[0])
    else:
        nut = fitted_static_rating(diameter, tables["balls"].row(screw).ball_diameter, dynamic_rating.value)
    bearing = tables["fixed_bearings"].get(diameter)
    return (
        least("min(C0_nut, C0_bearing)", C0_nut=nut, C0_bearing=bearing.value("static_rating"))
        if bearing
        else nut
    )


def fitted_static_rating(diameter: float, ball_diameter: float, dynamic_rating: float) -> Value:
    turns = min(
        range(1, 9),
        key=lambda i: abs(life.fitted_dynamic_rating(diameter, ball_diameter, i) - dynamic_rating),
    )
    fitted = life.fitted_static_rating(diameter, ball_diameter, turns)
    rule = f"28.5π · d0 · D_w · i ± 10 %, with the {turns} turns that the dynamic rating implies"
    return estimate(fitted, 0.9 * fitted, 1.1 * fitted, "N", rule, "static_rating")


def lead_error(grade: str) -> Value:
    return catalog("rexroth_2007")["tolerance_grades"].row(grade).value("over_300")


def travel_deviation(grade: str, travel: Value) -> Value:
    """The tolerance of the mean travel, e_p, over the useful travel."""
    row = catalog("rexroth_2007")["tolerance_grades"].row(grade)
    for longest in (100, 200, 315):
        if travel.value <= longest:
            return row.value(f"up_to_{longest}")
    return derive(
        "l_u / 300 · v_300p", "mm", lambda l_u, v: l_u / 300 * v, l_u=travel, v_300p=row.value("over_300")
    )
