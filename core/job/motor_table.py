"""A company's motors from a table, with a row for each and their keys as columns."""

from pathlib import Path

from ballscrew.errors import InputError, quoted
from ballscrew.inputs.tables import read_spreadsheet
from ballscrew.inputs.text import key_name
from ballscrew.job.keyed_rows import named_rows
from ballscrew.job.motor import MotorTable
from ballscrew.job.motor_library import LibraryMotor

MAX_MOTORS = 2000

_KEYS = {key: key for key in LibraryMotor.model_fields} | {"model": "name", "motor": "name", "weight": "mass"}
_KEYS |= {"manufacturer": "maker", "peak_torque": "max_torque", "rotor_inertia": "inertia"}
_CURVES = ("peak_curve", "continuous_curve")
_TEXTS = {"name", "maker", "series", "type", "brake", "closed_loop", "thread", "estimated", "source"}
_TEXTS |= {"part_number", "part_number_brake", *_CURVES}


def read_motors(path: Path) -> list[LibraryMotor]:
    table = read_spreadsheet(
        path, lambda name: key_name(name) in _KEYS, "name, rated_torque and inertia", MAX_MOTORS
    )
    for heading in table.headings:
        if heading.unit and key_name(heading.name) in _CURVES:
            message = "takes its units in its cells, as in '0 rpm: 4.4 N*m; 600 rpm: 2.6 N*m'."
            raise InputError(message, f"column {quoted(heading.text)}", str(path))
    return list(named_rows(table, _KEYS, _TEXTS, "a motor", _read_motor).values())


def _read_motor(row: object, place: str) -> LibraryMotor:
    motor = LibraryMotor.read(row, place)
    MotorTable.read(motor.figures(motor.has_brake), place)  # its estimated sizes must fit its given ones
    return motor
