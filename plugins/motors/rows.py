"""The catalogs' rows with the keys of a library motor."""

from collections.abc import Iterator
from typing import Any

from ballscrew.catalogs import Row, catalog
from ballscrew.job.motor_library import LibraryMotor
from ballscrew.mechanics.curves import Curve, up_to


def _figures(*rows: Row) -> dict[str, Any]:
    return {key: value.value for row in rows for key in LibraryMotor.model_fields if (value := row.get(key))}


def transcribed_motors() -> Iterator[dict[str, Any]]:
    tables = catalog("motors")
    yield from map(_motor, tables["motors"])
    for row in tables["steppers"]:
        numbers = {key: row[key] for key in ("part_number", "part_number_brake")}
        yield _motor(row) | numbers | {"type": "stepper", "closed_loop": True, "peak_curve": _curve(row)}


def _motor(row: Row) -> dict[str, Any]:
    source = catalog("motors")["sources"].row(row["source"])
    motor = _figures(row, source) | {"name": row["name"], "series": row["series"], "maker": source["maker"]}
    motor["source"] = f"{source['maker']} {source['family']}, transcribed second-hand in {source['credit']}"
    if source["face"] == "estimated":
        motor["estimated"] = ", ".join(LibraryMotor.GEOMETRY)
    if row.get("braked_inertia"):
        motor["brake_inertia"] = float(f"{row.braked_inertia - row.inertia:.6g}")
    if row.get("braked_mass"):
        motor["brake_mass"] = round(row.braked_mass - row.mass, 6)
    return motor


def _curve(row: Row) -> Curve:
    """The row's curve, cut off at the motor's peak torque and top speed."""
    pairs = (point.split(":") for point in row["curve"].split(";"))
    curve = tuple((float(speed), min(float(torque), row.max_torque)) for speed, torque in pairs)
    return up_to(curve, row.max_speed)


def rexroth_motors() -> Iterator[dict[str, Any]]:
    tables = catalog("rexroth_nn1")
    for row in tables["motors"]:
        name = row["motor"]
        sizes = tables["motor_dimensions"].row(name)
        shaft = catalog("motors")["rexroth_shafts"].where(motor=name)
        yield _figures(row, sizes, tables["motor_guidance"].row("all"), *shaft) | {
            "name": name,
            "series": name.split()[0],
            "maker": "Rexroth",
            "source": f"{tables.document}, motor data" + ", and the motor's datasheet" * bool(shaft),
            "part_number": row["part_number"],
            "part_number_brake": row["part_number_brake"],
            "body_length": sizes.length,
            "brake_length": sizes.length_brake - sizes.length,
        }
