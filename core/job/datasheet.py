"""The `[unit.datasheet]` table: the maker's figures that replace ours."""

from typing import ClassVar, TypeVar

from ballscrew.inputs import fields as f
from ballscrew.inputs.fields import Table
from ballscrew.values import Value, given

MaybeValue = TypeVar("MaybeValue", Value, Value | None)


class Datasheet(Table):
    """Figures from the maker's data sheet. Each replaces the catalog's or the estimated one."""

    # These hold for one length alone, so the report's curves over length leave them out.
    for_one_length: ClassVar[tuple[str, ...]] = (
        "span",
        "inertia",
        "max_screw_speed",
        "buckling_load",
        "max_torque",
    )

    source: f.Text | dict[str, f.Text] | None = None
    """The document and page that these figures are from, or a table that gives them field by field."""
    core_diameter: f.Length | None = None
    """The screw's diameter at the root of the thread."""
    dynamic_rating: f.Force | None = None
    """The dynamic load rating of the nut, for a million revolutions."""
    static_rating: f.Force | None = None
    """The static load rating of the nut."""
    bearing_rating: f.Force | None = None
    """The dynamic axial rating of the fixed bearing, for a million revolutions."""
    bearing_static_rating: f.Force | None = None
    """The static axial rating of the fixed bearing."""
    nut_length: f.Length | None = None
    """The length of the nut, with its housing or carriage if it has one."""
    nut_mass: f.MassOrZero | None = None
    """The part of the unit's own mass that travels."""
    drag_torque: f.TorqueOrZero | None = None
    """The torque at the screw that turns nut, seals and bearings without a load."""
    span: f.Length | None = None
    """The unsupported length of the screw, for its critical speed and for buckling."""
    speed_factor: f.Number | None = None
    """The limit of the nominal diameter times the speed, d0 * n, in mm * rpm."""
    efficiency: f.Share | None = None
    """The efficiency with which the screw turns torque into thrust."""
    inertia: f.Inertia | None = None
    """The inertia of the unit at the screw, with its own moving mass."""
    max_screw_speed: f.RotarySpeed | None = None
    """The permissible speed of the screw at this length, as read from the maker's chart."""
    buckling_load: f.Force | None = None
    """The permissible compressive load on the screw at this length."""
    max_torque: f.Torque | None = None
    """The permissible drive torque at the screw, at this length."""
    max_radial_load: f.Force | None = None
    """The highest pull of a belt that the screw's journal and its bearing, or a driven nut, permit."""
    max_acceleration: f.Acceleration | None = None
    """The highest acceleration that the nut permits."""
    max_length: f.Length | None = None
    """The greatest length in which the unit is made."""
    lead_error: f.LeadError | None = None
    """The screw's lead error over 300 mm."""
    backlash: f.LengthOrZero | None = None
    """The axial play of the nut."""
    repeatability: f.Tolerance | None = None
    """The bidirectional repeatability of the unit, plus or minus."""
    preload: f.ForceOrZero | None = None
    """The preload force of the nut."""
    nut_rigidity: f.Stiffness | None = None
    """The axial rigidity of the nut."""
    screw_rigidity: f.Stiffness | None = None
    """The axial rigidity of one metre of the screw."""
    bearing_rigidity: f.Stiffness | None = None
    """The axial rigidity of one fixed bearing."""
    short_stroke: f.LengthOrZero | None = None
    """The stroke above which the maker's life calculation holds."""
    max_slenderness: f.Number | None = None
    """The highest ratio of the unsupported length to the diameter that the maker permits."""
    brake_delay: f.TimeOrZero | None = None
    """The time from a power cut until the brake holds."""

    def source_of(self, field: str) -> str:
        """The document that the user names for a field, if any."""
        return self.source.get(field, "") if isinstance(self.source, dict) else self.source or ""

    def pick(self, field: str, fallback: MaybeValue, unit: str = "") -> MaybeValue:
        """The user's figure for this field, or else the fallback, which then names the field if estimated."""
        figure = getattr(self, field)
        if figure is not None:
            return given(figure, fallback.unit if fallback else unit, f"unit.datasheet.{field}")
        if fallback is not None and fallback.estimated and not fallback.settled_by:
            return fallback.settled(field)
        return fallback
