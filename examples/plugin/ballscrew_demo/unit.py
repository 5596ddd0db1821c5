import math
from pathlib import Path
from typing import Literal

from ballscrew import InputError
from ballscrew.catalogs import Catalog
from ballscrew.sdk import (
    Options,
    Screw,
    Unit,
    derive,
    described_motor,
    estimate,
    exact,
    given,
    required_travel,
    travel_left,
)

SCREWS = Catalog(Path(__file__).parent / "tables")["screws"]
SIZES = [row["screw"] for row in SCREWS]


class DemoOptions(Options):
    finish: Literal["bright", "black"] = "bright"
    """Of the screw."""


def configure(options, application):
    row, datasheet = SCREWS.get(options.screw), options.datasheet
    if row is None:
        raise InputError(f"Demo has no {options.screw}. Choose {' or '.join(SIZES)}.", "unit.screw")
    if isinstance(options.motor, str):
        raise InputError("Demo has no motors of its own. Describe yours in `[unit.motor]`.", "unit.motor")
    nut = datasheet.pick("nut_length", row.value("nut_length"))
    if nut.value < 2 * row.thickness:
        raise InputError(f"must be {2 * row.thickness:g} mm or more.", "unit.datasheet.nut_length")
    if options.length:
        length = given(options.length, "mm", "unit.length")
    else:
        travel = required_travel(application, row.lead, usual=20)
        length = derive("s + A", "mm", lambda s, a: math.ceil(s + a), s=travel, A=nut)
    return Unit(
        designation=f"DEMO-{options.screw}-{length.value:g}-{options.finish}",
        options=options,
        screw=ratings(row, length, datasheet),
        length=length,
        max_length=datasheet.pick("max_length", printed(2000, "mm")),
        max_travel=travel_left(length, A=nut),
        motor=described_motor(options.motor) if options.motor else None,
        values={"nut_length": nut},
    )


def ratings(row, length, datasheet):
    shaft = {"d2": datasheet.pick("core_diameter", row.value("core")), "l": datasheet.pick("span", length)}
    d0n = datasheet.pick("speed_factor", printed(80_000, "mm*rpm"))
    speed = derive(
        "min(1.5e8 · d2 / l², d0n / d0)",
        "rpm",
        lambda core, span, limit: min(1.5e8 * core / span**2, limit / row.diameter),
        **shaft,
        d0n=d0n,
    )
    return Screw(
        diameter=row.diameter,
        lead=row.value("lead"),
        core_diameter=shaft["d2"],
        dynamic_rating=row.value("rating"),
        static_rating=row.value("static_rating"),
        efficiency=printed(0.9, "1"),
        drag_torque=estimate(0.3, 0.1, 0.6, "N*m", "not printed: as for similar screws"),
        inertia=derive("7.7e-13 · d0⁴ · L", "kg*m^2", lambda x: 7.7e-13 * row.diameter**4 * x, L=length),
        nut_mass=estimate(0.6, 0.3, 1, "kg", "not printed: from the nut's outline"),
        max_screw_speed=speed,
        buckling_load=derive("1e5 · d2⁴ / l²", "N", lambda core, span: 1e5 * core**4 / span**2, **shaft),
    ).overridden(datasheet)


def printed(number, unit):
    return exact(number, unit, "catalog", "Demo catalog (fictional figures), page 1")
