"""Rexroth's servo motors, and the geometry code that describes a customer's motor."""

import re
from dataclasses import replace
from functools import cache
from typing import Any

from ballscrew.catalogs import Row, catalog
from ballscrew.geometry.parts.common import total
from ballscrew.geometry.parts.motors import FittedMotor, MotorShape
from ballscrew.plugins.products.rexroth.editions import TABLES_2007, TABLES_NN1, Edition
from ballscrew.sdk import InputError, Message, Motor, MotorTable, quoted

_THREAD_OF_HOLE = {6.0: "M5", 6.6: "M6", 9.0: "M8", 11.0: "M10"}
GEOMETRY_CODE = re.compile(r"[0-9.]+(?:-[0-9.]+){4}-M[0-9.]+(?:-[0-9.]+){2}", re.IGNORECASE)


def catalog_motor(data: Row, shape: MotorShape, brake: bool) -> FittedMotor:
    """A catalog motor, from its row in a `motors` table."""
    mass = data.value("mass")
    if brake:
        mass = total(m_m=mass, m_br=data.value("brake_mass"))
    guidance = TABLES_NN1["motor_guidance"].row("all")
    ratings = Motor(
        name=data["motor"],
        inertia=data.value("inertia"),
        max_speed=data.value("max_speed"),
        rated_torque=data.value("rated_torque"),
        max_torque=data.value("max_torque"),
        brake_torque=data.value("brake_torque") if brake else None,
        brake_inertia=data.value("brake_inertia") if brake else Motor.brake_inertia,
        mass=mass,
        max_inertia_ratio=guidance.value("max_inertia_ratio"),
        machining_inertia_ratio=guidance.value("machining_inertia_ratio"),
        max_static_torque_ratio=guidance.value("max_static_torque_ratio"),
    )
    title = f"Motor {data['motor']}" + (" with brake" if brake else "")
    return FittedMotor(ratings, shape, title, data["part_number_brake" if brake else "part_number"])


@cache
def catalog_shape(name: str, brake: bool = False) -> MotorShape:
    row = catalog("rexroth_nn1")["motor_dimensions"].row(name)
    keys = MotorShape.__dataclass_fields__.keys() - {"body_length", "estimated"}
    sizes = {key: getattr(row, key) for key in keys}
    return MotorShape(body_length=row.length_brake if brake else row.length, **sizes)


@cache
def edition_shape(edition: Edition, name: str, brake: bool = False) -> MotorShape:
    """A motor's shape. The 2007 catalog prints no shafts, pilots or connectors, so those of the successor are used."""
    if edition == "NN-1":
        return catalog_shape(name, brake)
    row = TABLES_2007["motor_dimensions"].row(name)
    length = row.get("length_brake" if brake else "length")
    return replace(catalog_shape(row["successor"]), body_length=length.value if length else None)


def face_geometry(shape: MotorShape) -> dict[str, Any]:
    """A catalog motor's face, as the keys of `[unit.motor]`."""
    return {
        key: _THREAD_OF_HOLE[shape.hole_diameter] if key == "thread" else getattr(shape, key)
        for key in MotorTable.GEOMETRY
    }


def has_face(table: MotorTable, shape: MotorShape) -> bool:
    """Whether a customer's motor fits the kit of this catalog motor, whatever its flange's outer sizes."""
    return has_known_face(table) and same_face(
        {key: getattr(table, key) for key in MotorTable.GEOMETRY}, shape
    )


def has_known_face(table: MotorTable) -> bool:
    return table.has_geometry and not {"shaft_diameter", "pilot_diameter", "bolt_circle"} & {
        *table.estimated_keys
    }


def estimated_face(table: MotorTable) -> tuple[str, ...]:
    """What to confirm of an attachment that is chosen or made by estimated sizes."""
    keys = [key for key in table.estimated_keys if key in MotorTable.GEOMETRY]
    advice = f"Take {Message.marked('unit.motor', keys)} from its maker's drawing."
    return (Message(f"The attachment rests on estimated sizes of the {table.name}.", advice),) if keys else ()


def same_face(geometry: dict[str, Any], shape: MotorShape) -> bool:
    known = face_geometry(shape)
    return all(geometry[key] == known[key] for key in known if not key.startswith("flange_"))


def unknown_face(kit: str) -> str:
    return (
        f"Confirm that your motor has the shaft and flange of the {kit}, which the kit is made for, "
        "or give its geometry."
    )


def write_geometry_code(geometry: dict[str, Any]) -> str:
    """
    >>> write_geometry_code(face_geometry(catalog_shape("MSK 040C")))
    '14-30-050-2.5-095-M06-008-082'
    """
    digits = (2, 2, 3, 3, 3, 2, 3, 3)
    fields = []
    for key, width in zip(MotorTable.GEOMETRY, digits, strict=True):
        if key == "thread":
            fields.append("M" + geometry[key][1:].zfill(width))
        else:
            whole_depth = key == "pilot_depth" and float(geometry[key]).is_integer()
            fields.append(f"{geometry[key]:{'.1f' if whole_depth else 'g'}}".zfill(width))
    return "-".join(fields)


def read_geometry_code(code: str) -> dict[str, Any]:
    try:
        return {
            key: "M" + field[1:].lstrip("0") if key == "thread" else float(field)
            for key, field in zip(MotorTable.GEOMETRY, code.split("-"), strict=True)
        }
    except ValueError:
        message = f"{quoted(code)} is not a geometry code like 14-30-050-2.5-095-M06-008-082."
        raise InputError(message, "unit.code") from None
