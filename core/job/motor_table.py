"""A company's motors from a table, with a row for each and their keys as columns."""

from pathlib import Path

from ballscrew.errors import InputError, naming, quoted
from ballscrew.inputs.tables import read_sheet
from ballscrew.inputs.text import fold, key_name
from ballscrew.job.keyed_rows import keyed_rows
from ballscrew.job.motor import MotorTable
from ballscrew.job.motor_library import LibraryMotor

MAX_MOTORS = 2000

_KEYS = {key: key for key in LibraryMotor.model_fields} | {"model": "name", "motor": "name", "weight": "mass"}
_KEYS |= {"manufacturer": "maker", "peak_torque": "max_torque", "rotor_inertia": "inertia"}
_CURVES = ("peak_curve", "continuous_curve")
_TEXTS: tuple[str, ...] = (
    "name",
    "maker",
    "series",
    "type",
    "brake",
    "closed_loop",
    "thread",
    "estimated",
    "source",
    *_CURVES,
)
_TEXTS += ("part_number", "part_number_brake")


def read_motors(path: Path) -> list[LibraryMotor]:
    sheet = read_sheet(
        path, lambda name: key_name(name) in _KEYS, "name, rated_torque and inertia", MAX_MOTORS
    )
    motors: dict[str, LibraryMotor] = {}
    with naming(str(path)):
        for heading in sheet.headings:
            if heading.unit and key_name(heading.name) in _CURVES:
                message = "takes its units in its cells, as in '0 rpm: 4.4 N*m; 600 rpm: 2.6 N*m'."
                raise InputError(message, f"column {quoted(heading.text)}")
        for place, row in keyed_rows(sheet, _KEYS, _TEXTS, "a motor", ("", "-", "–", "—")):
            motor = LibraryMotor.read({"source": path.name} | row, place)
            MotorTable.read(motor.figures(motor.has_brake), place)
            if motors.setdefault(fold(motor.name), motor) is not motor:
                raise InputError(f"{quoted(motor.name)} stands twice. Remove one.", f"{place}.name")
    return list(motors.values())
