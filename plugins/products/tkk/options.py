"""The `[unit]` table of a TKK."""

import re
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from ballscrew.catalogs import catalog
from ballscrew.plugins.products.rexroth.motor_options import LinkDatasheet, MotorOptions
from ballscrew.plugins.products.rexroth.preload import percentage
from ballscrew.sdk import Datasheet, Table, either, fold, quoted
from ballscrew.sdk import fields as f
from ballscrew.sdk.fields import Thread

TABLES = catalog("rexroth_tkk")
PRELOADS = ("2%", "8%")
OFFSETS = ("load_offset_x", "load_offset_y", "load_offset_z")
DriveName = Literal["none", "OF01", "MF01", "RV01", "RV02", "RV03", "RV04", "RV05", "RV06"]
_MATERIALS = {"": "Al", "a": "Al", "al": "Al", "aluminium": "Al", "aluminum": "Al", "st": "St", "steel": "St"}


def size_names() -> list[str]:
    return [row["size"] for row in TABLES["bases"].where(base="low")]


def frame_of(size: str) -> str:
    """
    >>> frame_of("30-325 St")
    '30-325'
    """
    return size.partition(" ")[0]


def _read_size(value: object) -> str:
    parts = re.fullmatch(r"(?:tkk)?([0-9]{2})([0-9]{3})([a-z]*)", fold(value))
    size = f"{parts[1]}-{parts[2]} {_MATERIALS.get(parts[3])}" if parts else ""
    if size not in size_names():
        raise ValueError(f"TKK has no size {quoted(value)}. Choose {either(size_names())}.")
    return size


def _read_switches(value: object) -> tuple[str, ...]:
    """The switches from a list, or from one text such as 'proximity, mechanical'."""
    typed = value if isinstance(value, list | tuple) else re.split(r"[\s,;/+]+", str(value))
    switches = tuple(name for name in map(fold, typed) if name not in ("", "none"))
    if not set(switches) <= {"mechanical", "proximity"}:
        raise ValueError(f"{quoted(value)} is not offered. List each switch as mechanical or proximity.")
    return switches


class BaseHoles(Table):
    """Two rows of through holes in the base plate."""

    diameter: f.Length
    """The diameter of the holes in the base plate."""
    across: f.Length
    """The distance between the two rows of holes."""
    pitch: f.Length
    """The distance from hole to hole along the table."""
    first: f.Length | None = None
    """The distance of the first hole from the drive end. The far end has at least as much. Default: the rows
    are centred."""


class CarriageHoles(Table):
    """A grid of tapped holes, centred on the carriage."""

    thread: Thread
    """The thread of the carriage's holes, as in 'M8'."""
    depth: f.Length
    """The depth of the carriage's holes."""
    across: f.Length
    """The distance from hole to hole across the table."""
    along: f.Length
    """The distance from hole to hole along the table."""
    count_across: Annotated[int, Field(ge=2, le=8)] = 2
    """The number of holes across the carriage."""
    count_along: Annotated[int, Field(ge=2, le=8)] = 2
    """The number of holes along the carriage."""


class TkkDatasheet(LinkDatasheet):
    for_one_length = (*Datasheet.for_one_length, "max_travel", "attachment_torque")

    max_travel: f.Length | None = None
    """The longest travel at this length, with or without bellows as chosen."""
    axis_height: f.Length | None = None
    """The height of the screw above the underside of the base plate."""
    end_plate_length: f.Length | None = None
    """The length that each end plate adds."""
    journal_diameter: f.Length | None = None
    """The diameter of the drive journal."""
    journal_length: f.Length | None = None
    """The distance from the end plate to the journal's tip."""
    flange_length: f.Length | None = None
    """The length of the motor mount MF01."""
    belt_centre_distance: f.Length | None = None
    """The distance between the shafts of a side drive."""
    base_holes: BaseHoles | None = None
    carriage_holes: CarriageHoles | None = None


def _refuse_a_guide(value: object) -> None:
    raise ValueError("does not apply: a TKK has its own guideway. Remove it, or choose another product.")


class TkkOptions(MotorOptions):
    guide: Annotated[None, BeforeValidator(_refuse_a_guide)] = None
    """A TKK takes no separate guide, because it has its own guideway."""
    size: Annotated[str, BeforeValidator(_read_size)] | None = None
    """The table's rail size, width and material. Default: the smallest aluminium table that takes the screw."""
    base: Literal["low", "high"] = "low"
    """The height of the base plate. The high one is offered for 20-225 Al and 30-325 Al."""
    carriage: f.Length | None = None
    """The length L_ca of the carriage. Default: the short one."""
    preload: Annotated[str, percentage(*PRELOADS)] = "2%"
    """The preload of the guideway."""
    bellows: f.Flag = True
    """Whether the table has protective bellows. They shorten the travel."""
    drive: DriveName | None = None
    """The drive: none has no screw, OF01 a bare journal, and MF01 a coupling. RV01 to RV04 have a belt at the
    side, RV05 below, and RV06 above."""
    kit: f.Text | None = None
    """The catalog motor that the attachment is for, when it comes without that motor."""
    keyway: f.Flag = False
    """Whether the drive journal has a keyway, which lowers the permissible torque."""
    switches: (
        Annotated[tuple[Literal["mechanical", "proximity"], ...], BeforeValidator(_read_switches)] | None
    ) = None
    """The switches on the table, each mechanical or proximity."""
    switch_place: Literal["internal", "external"] | None = None
    """The place of the switches: under the bellows, or freely accessible (default)."""
    socket: f.Flag | None = None
    """Whether a socket and plug for the switches are supplied."""
    cable_duct: f.Flag | None = None
    """Whether an aluminium cable duct runs along the table."""
    glass_scale: f.Flag | None = None
    """Whether a glass scale inside the table measures the position, so that the screw's lead error counts less."""
    mounting: Literal["upright", "wall", "overhead"] = "upright"
    """The direction in which the carriage faces: up, sideways with -Y down, or down."""
    load_offset_x: f.SignedLength | None = None
    """The distance of the load's centre of gravity from the carriage's middle, away from the drive."""
    load_offset_y: f.SignedLength | None = None
    """The distance of the load's centre of gravity from the carriage's middle, across the table."""
    load_offset_z: f.SignedLength | None = None
    """The height of the load's centre of gravity above the carriage's face."""
    force_y: f.SignedForce | None = None
    """The side force at the middle of the carriage's face, besides the load's weight."""
    force_z: f.SignedForce | None = None
    """The force normal to the carriage's face, besides the load's weight. A positive force lifts the carriage."""
    moment_x: f.SignedTorque | None = None
    """The rolling moment on the carriage, besides that of the load."""
    moment_y: f.SignedTorque | None = None
    """The pitching moment on the carriage, besides that of the load."""
    moment_z: f.SignedTorque | None = None
    """The yawing moment on the carriage, besides that of the load."""
    datasheet: TkkDatasheet = Field(default_factory=TkkDatasheet)
