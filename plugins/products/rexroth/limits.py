"""Rexroth's speed and torque charts, rebuilt from its formulas and the readings that it prints."""

from collections.abc import Iterable

from ballscrew.catalogs import catalog
from ballscrew.mechanics import shaft
from ballscrew.mechanics.shaft import Ends
from ballscrew.mechanics.torque import force_torque
from ballscrew.sdk import Value, derive, exact, least

EFFICIENCY = exact(0.9, "1", "catalog", "Rexroth R310EN 3304 (2007), drive torque: η")
_JOURNAL_TORQUE = {
    20: exact(11.5, "N*m", "catalog", "Rexroth AOK/AGK NN-1, AGK example: M_p"),
    32: exact(47, "N*m", "catalog", "Rexroth AOK/AGK NN-1, AOK example: M_p"),
    40: exact(180, "N*m", "derived", "the journal limits of sizes 20 and 32 go with D22³"),
}


def nominal_diameter(screw: str) -> int:
    return int(screw.partition("x")[0])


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
