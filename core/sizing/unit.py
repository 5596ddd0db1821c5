"""A unit: one fully configured product, with every rating that sizing needs and the origin of each."""

from dataclasses import dataclass, field, replace
from typing import Literal

from ballscrew.errors import InputError
from ballscrew.job.datasheet import Datasheet
from ballscrew.job.options import Options
from ballscrew.mechanics.shaft import Ends
from ballscrew.sizing.motor import Motor
from ballscrew.values import Value, derive, exact

_UNITS = {"max_torque": "N*m", "max_acceleration": "m/s^2", "max_slenderness": "1"}
_UNITS |= dict.fromkeys(("bearing_rating", "bearing_static_rating", "buckling_load", "preload"), "N")
_UNITS |= dict.fromkeys(("nut_rigidity", "screw_rigidity", "bearing_rigidity"), "N/um")
_NO_RATIO = exact(1, "1", "derived", "no belt")
_NO_INERTIA = exact(0, "kg*m^2", "derived", "no coupling is part of the unit")
_NO_LOSSES = exact(1, "1", "derived", "no gear; a belt's losses are its friction torque")
_NO_FRICTION = exact(0, "N*m", "derived", "no belt, or its losses count in its efficiency")


@dataclass(frozen=True, kw_only=True)
class Screw:
    """The ratings of screw, nut and bearings at the unit's length. None: the maker gives no such figure."""

    diameter: float
    lead: Value
    core_diameter: Value
    dynamic_rating: Value  # of the nut, per million revolutions
    static_rating: Value
    efficiency: Value
    drag_torque: Value
    inertia: Value  # at the screw, with the share of nut_mass
    nut_mass: Value  # all of the unit's own mass that travels
    max_screw_speed: Value
    buckling_load: Value | None  # permissible
    bearing_rating: Value | None = None
    max_torque: Value | None = None
    max_acceleration: Value | None = None
    lead_error: Value | None = None
    backlash: Value | None = None
    repeatability: Value | None = None
    preload: Value | None = None  # of the nut, as a force. None: it has play.
    preload_in_life: bool = False  # False where the maker's method leaves it out: it gets a check of its own
    bearing_static_rating: Value | None = None  # axial, of the fixed bearing
    nut_rigidity: Value | None = None
    screw_rigidity: Value | None = None  # of one metre of the screw
    bearing_rigidity: Value | None = None  # of one fixed bearing
    short_stroke: Value | None = None  # the nominal life holds for longer strokes only
    span: Value | None = None  # the longest length without support. Default: the unit's length.
    max_slenderness: Value | None = None  # span over diameter, where the maker limits the sag so
    ends: Ends = "fixed-floating"  # as they hold the screw against bending
    thrust_at_both_ends: bool = False  # both ends hold it axially
    pretension: Value | None = None  # the force that stretches the cold screw between those ends
    rated_with_bearing: bool = False  # the nut's ratings hold for its thrust bearing too
    driven_nut: bool = False  # the screw stands still

    def overridden(self, datasheet: Datasheet) -> "Screw":
        """The screw with the user's figures in place of ours. Every product ends `configure` with this."""
        picked = {
            name: datasheet.pick(name, getattr(self, name), _UNITS.get(name, "mm"))
            for name in Datasheet.model_fields
            if name in self.__dataclass_fields__
        }
        screw = replace(self, **picked)
        if screw.core_diameter.value >= screw.diameter:
            raise InputError(
                f"{screw.core_diameter.value:g} mm is not less than the screw's {screw.diameter:g} mm. "
                "Give the diameter at the root of the thread.",
                "unit.datasheet.core_diameter",
            )
        return screw


@dataclass(frozen=True, kw_only=True)
class Transmission:
    """The coupling, belt or gearbox between motor and screw. Figures are at the motor shaft, unless marked."""

    name: str = "direct drive"  # or "coupling", "belt", "gearbox", or "belt or gear" if the job does not say
    ratio: Value = _NO_RATIO
    inertia: Value = _NO_INERTIA
    friction: Value = _NO_FRICTION
    max_torque: Value | None = None
    efficiency: Value = _NO_LOSSES
    torsional_rigidity: Value | None = None  # in N*m/rad, at the screw. None: it is not known.
    rated_torque: Value | None = None  # continuous, at the screw
    max_speed: Value | None = None
    pulley_diameter: Value | None = None
    belt_pull: Value | None = None
    backlash: Value | None = None  # in degrees, at the screw
    own: bool = False  # the user chooses it: it is not a kit whose maker answers for it
    title: str = ""  # its line in the parts list, unless the product's model lists it

    @property
    def in_line(self) -> bool:
        """Whether the motor's shaft meets the screw's journal, with at most a coupling between them."""
        return self.name in ("direct drive", "coupling") and self.ratio.value == 1

    @property
    def may_pull(self) -> bool:
        return self.name in ("belt", "belt or gear")

    def at_screw(self, torque: Value) -> Value:
        """The most that this torque of the motor can become at the screw."""
        return derive("M · i", "N*m", lambda own, i: own * i, M=torque, i=self.ratio)

    def at_motor(self, torque: Value) -> Value:
        """The torque that the motor needs to drive the screw steadily with this one."""
        figures = {"M": torque, "i": self.ratio, "η_d": self.efficiency, "M_Rsd": self.friction}
        return derive("M / (i · η_d) + M_Rsd", "N*m", lambda m, i, kept, drag: m / i / kept + drag, **figures)


@dataclass(frozen=True, kw_only=True)
class Unit:
    """A product extends this with whatever its own sizing and model need."""

    designation: str  # the vendor's order code where there is one
    options: Options  # with the defaults filled in: configuring them again gives this unit
    screw: Screw | None  # None: a guideway without a drive
    length: Value
    max_length: Value | None
    max_travel: Value
    reserve: Value | None = None  # overtravel at each end that the maker adds beyond max_travel
    transmission: Transmission = field(default_factory=Transmission)
    journal: tuple[Value, Value] | None = None  # the diameter and length of the seat for a coupling or pulley
    motor: Motor | None = None
    motor_is_loose: bool = False  # the maker has kits that mount a motor, and this unit is without one
    brake_counts_as: Literal["motor", "load"] = "motor"  # in the inertia ratio: catalogs differ
    units: Literal["mm", "in"] = "mm"  # what the table and the drawing show unless the job says
    values: dict[str, Value] = field(default_factory=dict)  # more for the sidecar: overall_length, mass ...
    notes: tuple[str, ...] = ()
    length_of: str = ""  # what `length` measures, as in "Length (thread)"
    lacks_order_code: bool = False  # although its product has order codes
    surely_made: bool = True  # False where no table says that the maker makes this size
    to_confirm: tuple[str, ...] = ()  # the blanks and doubtful numbers of the order code, a sentence each

    @property
    def position(self) -> float:
        """The place of the nut in the model, from the drive end of its travel."""
        position, travel = self.options.position, self.max_travel.value
        if position is not None and position > travel + 1e-9:
            raise InputError(
                f"{position:g} mm is beyond the travel. Choose 0 to {travel:g} mm.", "unit.position"
            )
        return travel / 2 if position is None else position
