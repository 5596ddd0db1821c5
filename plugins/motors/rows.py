"""The catalogs' rows with the keys of a library motor."""

from collections.abc import Iterator
from typing import Any

from ballscrew.catalogs import Row, catalog
from ballscrew.job.motor_library import LibraryMotor


def _figures(*rows: Row) -> dict[str, Any]:
    return {key: value.value for row in rows for key in LibraryMotor.model_fields if (value := row.get(key))}


def transcribed_motors() -> Iterator[dict[str, Any]]:
    tables = catalog("motors")
    for row in tables["motors"]:
        source = tables["sources"].row(row["source"])
        motor = _figures(row) | {"name": row["name"], "series": row["series"], "maker": source["maker"]}
        motor["source"] = (
            f"{source['maker']} {source['family']}, transcribed second-hand in {source['credit']}"
        )
        if row.get("braked_inertia"):
            motor["brake_inertia"] = float(f"{row.braked_inertia - row.inertia:.6g}")
            motor["brake_mass"] = round(row.braked_mass - row.mass, 6)
        yield motor


def rexroth_motors() -> Iterator[dict[str, Any]]:
    tables = catalog("rexroth_nn1")
    for row in tables["motors"]:
        name = row["motor"]
        sizes = tables["motor_dimensions"].row(name)
        yield _figures(row, sizes, tables["motor_guidance"].row("all")) | {
            "name": name,
            "series": name.split()[0],
            "maker": "Rexroth",
            "source": f"{tables.document}, motor data",
            "part_number": row["part_number"],
            "part_number_brake": row["part_number_brake"],
            "body_length": sizes.length,
            "brake_length": sizes.length_brake - sizes.length,
        }
