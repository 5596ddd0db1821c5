"""The `[unit]` keys and datasheet fields of a screw that is bought apart from its bearings."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from ballscrew.catalogs.stock.schema import fine_thread
from ballscrew.mechanics.shaft import Ends
from ballscrew.sdk import Datasheet, Options, quoted
from ballscrew.sdk import fields as f

MAX_HOLES = 24
SMALLEST_FEATURE = 0.5
MEANINGS = {
    "ends": {
        "fixed-fixed": "both ends clamped",
        "fixed-floating": "drive end clamped, far end supported",
        "floating-floating": "both ends supported, neither clamped",
        "fixed-free": "drive end clamped, far end free",
    },
    "flange_side": {"drive": "flange towards the drive end", "far": "flange towards the far end"},
    "journal": {
        "plain": "for a clamping hub",
        "keyway": "with a keyway",
        "flats": "two flats for set screws",
    },
}


def _is_machinable(size: float) -> float:
    if size < SMALLEST_FEATURE:
        raise ValueError(f"{size:g} mm is too small to machine. Give {SMALLEST_FEATURE} mm or more.")
    return size


def _read_count(value: object) -> int:
    count = f.number_in("", value)
    if count not in range(2, MAX_HOLES + 1):
        raise ValueError(f"{quoted(value)} is not a whole number from 2 to {MAX_HOLES}.")
    return int(count)


def _read_angles(value: object) -> list[float]:
    """The angles from a list, or from one text such as '45, 135, 225, 315'."""
    if isinstance(value, str):
        text = re.sub(r"°|deg|[][]", " ", value)
        # Beside semicolons, a comma is a decimal mark.
        value = text.split(";") if ";" in text else text.replace(",", " ").split()
    if not isinstance(value, list | tuple) or not 2 <= len(value) <= MAX_HOLES:
        raise ValueError(f"must list 2 to {MAX_HOLES} angles, as in [45, 135, 225, 315].")
    return [f.number_in("deg", angle) for angle in value]


Feature = Annotated[f.Length, AfterValidator(_is_machinable)]


class BareDatasheet(Datasheet):
    nut_length: Feature | None = None
    """The length of the nut, with its flange."""
    nut_diameter: Feature | None = None
    """The diameter of the nut's body."""
    flange_diameter: Feature | None = None
    """The outer diameter of the nut's flange."""
    flange_thickness: Feature | None = None
    """The thickness of the nut's flange."""
    across_flats: Feature | None = None
    """The width of the flange across its flats. For a round flange, give its diameter."""
    bolt_circle: Feature | None = None
    """The diameter of the circle on which the flange's holes lie."""
    hole_diameter: Feature | None = None
    """The diameter of the flange's holes."""
    hole_count: Annotated[int, BeforeValidator(_read_count)] | None = None
    """The number of holes in the flange."""
    hole_angles: Annotated[tuple[float, ...], BeforeValidator(_read_angles)] | None = None
    """The angles of the flange's holes in degrees, as in [45, 135, 225, 315]. The flats lie at 90 and 270."""
    counterbore_diameter: Feature | None = None
    """The diameter of the flange's counterbores, on the side away from the nut's body."""
    counterbore_depth: Feature | None = None
    """The depth of the flange's counterbores."""
    collar_diameter: Feature | None = None
    """The diameter of a shoulder between the thread and the bearing seat at the drive end."""
    collar_length: Feature | None = None
    """The length of the shoulder between the thread and the bearing seat at the drive end."""
    seat_diameter: Feature | None = None
    """The diameter of the bearing seat at the drive end."""
    seat_length: Feature | None = None
    """The length of the bearing seat at the drive end."""
    lock_thread: Annotated[f.Text, AfterValidator(fine_thread)] | None = None
    """The thread for the lock nut behind a fixed bearing, as in 'M30x1.5'."""
    lock_thread_length: Feature | None = None
    """The length of the thread for the lock nut."""
    journal_diameter: Feature | None = None
    """The diameter of the journal for the coupling or pulley."""
    journal_length: Feature | None = None
    """The length of the journal for the coupling or pulley."""
    far_seat_diameter: Feature | None = None
    """The diameter of the bearing seat at the far end."""
    far_seat_length: Feature | None = None
    """The length of the bearing seat at the far end."""
    support_load: f.Force | None = None
    """The highest axial load that the maker permits on the fixed support unit."""
    support_gap: f.SignedLength | None = None
    """The gap from the screw's shoulder to the fixed unit's inner face. It is negative if the unit covers thread."""

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.hole_count and self.hole_angles and self.hole_count != len(self.hole_angles):
            raise f.field_error(
                "hole_count",
                f"is not the {len(self.hole_angles)} of `unit.datasheet:hole_angles`. Check both.",
            )
        for what, other in (("collar", "length"), ("counterbore", "depth")):
            fields = (f"{what}_diameter", f"{what}_{other}")
            missing = [field for field in fields if getattr(self, field) is None]
            if len(missing) == 1:
                raise f.field_error(missing[0], f"is missing. A {what} needs its diameter and its {other}.")
        return self


class BareOptions(Options):
    _LENGTH_KEYS: ClassVar = ("length", "overall_length")

    length: f.Length | None = None
    """The length of the thread between its shoulders, instead of deriving it from the stroke."""
    overall_length: f.Length | None = None
    """The length of the screw from end to end, by which dealers sell it, instead of length."""
    ends: Ends = "fixed-floating"
    """The way in which the bearings hold the screw. The drive end is named first."""
    pretension: f.ForceOrZero | None = None
    """The force that stretches the cold screw between two fixed ends."""
    support_units: f.Text | None = None
    """The support units: a series such as BK/BF, or a unit such as BK12 or THK BK12. Default: none, for your
    own bearings."""
    journal: Literal["plain", "keyway", "flats"] = "plain"
    """The drive end for support units: for a clamping hub, a key, or set screws."""
    support_tables: dict[str, Any] | None = None
    """A company's rows of the support units that this unit was sized by. A sidecar holds them; a job needs none."""
    hand: Literal["right", "left"] = "right"
    """The hand of the thread."""
    flange_side: Literal["drive", "far"] = "drive"
    """The end of the screw that the nut's flange is nearer to."""
    tension_only: f.Flag = False
    """Whether the screw is only ever pulled, so that it cannot buckle."""
    ratio: f.Number | None = 1.0
    """The turns of the motor for one turn of the screw or driven nut."""
    drive_inertia: f.InertiaOrZero | None = None
    """The inertia of the coupling or the belt drive, at the motor shaft."""
    drive_efficiency: f.Share | None = None
    """The efficiency of the belt or gear."""
    preload: f.Preload | None = None
    """The nut's preload: a share of its dynamic rating such as '5 %', or a force."""
    brake: f.Flag = False
    """Whether a motor of the library comes with its holding brake."""
    datasheet: BareDatasheet = Field(default_factory=BareDatasheet)

    @model_validator(mode="before")
    @classmethod
    def _takes_support_units_as_a_list_or_a_flag(cls, data: object) -> object:
        units = data.get("support_units") if isinstance(data, Mapping) else None
        if isinstance(data, Mapping) and isinstance(units, bool | list):
            return {
                **data,
                "support_units": "/".join(map(str, units)) if isinstance(units, list) else str(units),
            }
        return data

    @model_validator(mode="after")
    def _is_stretched_between_fixed_ends(self) -> Self:
        if self.pretension and self.ends != "fixed-fixed":
            raise f.field_error(
                "pretension",
                f"a {self.ends} screw cannot be stretched. Set `unit:ends` to fixed-fixed, or remove this.",
            )
        return self

    @model_validator(mode="after")
    def _describes_one_screw(self) -> Self:
        datasheet = self.datasheet
        if self.screw is None and (
            datasheet.core_diameter or datasheet.dynamic_rating or datasheet.static_rating
        ):
            raise f.field_error(
                "screw", "is missing. A datasheet describes one screw: name it, as in '32x10'."
            )
        return self

    @model_validator(mode="after")
    def _leaves_the_ratio_to_a_transmission(self) -> Self:
        if self.transmission and "ratio" not in self.model_fields_set:
            self.__dict__["ratio"] = None
        return self

    def _drive_aliases(self) -> dict[str, str]:
        return {"ratio": "ratio", "inertia": "drive_inertia", "efficiency": "drive_efficiency"}
