"""What a form calls each key of a job."""

from ballscrew.views.display import label
from ballscrew.views.entries import DATASHEET, GUIDE, LIBRARY, LOG, MOTOR, SERIES, TRANSMISSION

# The other keys are labelled by their own names.
_LABELS = {
    "application": "Axis",
    "application.mass": "Moved mass",
    "application.process_force": "Force against the forward move",
    "application.dwell": "Rest at each end",
    "application.life": "Required life",
    "application.phases": "Spectrum or trace",
    "application.shifts": "Shift pattern",
    "application.load_offset_x": "Load offset along",
    "application.load_offset_y": "Load offset across",
    "application.load_offset_z": "Load offset outward",
    "application.force_offset_y": "Force offset across",
    "application.force_offset_z": "Force offset outward",
    LOG: "Logged machine",
    "unit": "Options",
    "unit.code": "Order code",
    DATASHEET: "Data sheet",
    LIBRARY: "Motor",
    SERIES: "Motor series",
    f"{MOTOR}.max_speed": "Highest speed",
    f"{MOTOR}.estimated": "Estimated sizes",
    f"{TRANSMISSION}.type": "Type",
    f"{TRANSMISSION}.max_torque": "Highest torque",
    f"{TRANSMISSION}.max_speed": "Highest speed",
    f"{GUIDE}.block": "Runner block",
    f"{GUIDE}.material": "Material of the plates",
    "name": "Name of the files",
    "drawing.sheet": "Paper size",
}
# Several tables have a key of one name, so a sentence says which table it means.
OWNERS = {
    DATASHEET: "in the data sheet",
    MOTOR: "of the motor",
    TRANSMISSION: "of the transmission",
    LOG: "of the log",
}


def name_of(key: str) -> str:
    """The label of a key, whatever the kind of axis and the type of motor.

    >>> name_of("unit.datasheet.base_holes.pitch"), name_of("application.life")
    ('Base holes pitch', 'Required life')
    """
    if key in _LABELS:
        return _LABELS[key]
    tables = (*OWNERS, GUIDE, "application.shifts", "application", "unit", "plm", "drawing", "answer")
    table = next((table for table in tables if key.startswith(f"{table}.")), "")
    return label(key.removeprefix(f"{table}.").replace(".", "_"))
