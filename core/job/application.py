"""The `[application]` table: what the axis has to do, whichever product does it."""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import ValidationInfo, WithJsonSchema, field_validator, model_validator

from ballscrew.inputs import fields as f
from ballscrew.inputs.fields import Table, field_error
from ballscrew.job.log import Log
from ballscrew.job.logged_machine import Machine, at_the_nut
from ballscrew.job.moves import MAX_MOVES, Move, Pace
from ballscrew.job.phases import MAX_PHASES, Phase, check_spectrum
from ballscrew.job.timeline import Frame, Motion
from ballscrew.job.timeline_given import Spectrum
from ballscrew.job.timeline_needs import Incline, Life, Reliability, Shifts
from ballscrew.job.timeline_planned import Moves, RoundTrip
from ballscrew.job.timeline_recorded import Recorded
from ballscrew.job.trace import Trace
from ballscrew.mechanics.carriage import Placing
from ballscrew.mechanics.timeline import Axis

_EITHER_OR = (
    ("shifts", "life"),
    ("move_time", "speed"),
    ("ramp_time", "acceleration"),
    *(("phases", key) for key in ("trace", "moves", "move_time", "ramp_time")),
    *(("trace", key) for key in ("moves", "move_time", "ramp_time")),
)


class Application(Table):
    """What the axis has to do. A check whose input is missing is skipped."""

    stroke: f.Length | None = None
    """The distance over which the axis works. The product adds its overtravel."""
    speed: f.Speed | None = None
    """The highest speed of travel. With moves, it holds for those that give no speed."""
    acceleration: f.Acceleration | None = None
    """The acceleration for speeding up and for braking. Without it or a time, the ramps are left out."""
    dwell: f.TimeOrZero = 0.0
    """The time for which the axis rests at each end of the stroke."""
    mass: f.Mass | None = None
    """The mass that the axis moves, without the unit's own moving parts."""
    orientation: Incline = 0.0
    """The direction of the axis: horizontal, vertical, or an incline such as '30 deg'."""
    guide_friction: f.ForceOrZero | None = None
    """The friction force of the linear guide."""
    friction_coefficient: f.NumberOrZero | None = None
    """The friction coefficient of the linear guide. Its force adds to the guide friction."""
    viscous_friction: f.ViscousFriction | None = None
    """The friction that rises with the speed, as that of seals or a damper. It adds to the guide friction."""
    process_force: f.ForceOrZero = 0.0
    """The force that opposes the forward (upward) move. It does not act on the way back."""
    load_offset_x: f.SignedLength | None = None
    """The distance of the load's centre of gravity from the middle of the carriage, away from the drive."""
    load_offset_y: f.SignedLength | None = None
    """The distance of the load's centre of gravity from the middle of the carriage, across the axis."""
    load_offset_z: f.SignedLength | None = None
    """The height of the load's centre of gravity above the carriage's face."""
    force_offset_y: f.SignedLength | None = None
    """The place where the process force acts, across the axis. Default: anywhere up to the load's offset."""
    force_offset_z: f.SignedLength | None = None
    """The height of the process force above the carriage's face. Default: anywhere up to the load's offset."""
    mounting: Literal["upright", "wall", "overhead"] | None = None
    """The direction in which the carriage faces: up (default), sideways with -Y down, or down."""
    load_factor: f.Number = 1.0
    """The factor for shocks and vibration. It multiplies the mean load in the life calculation."""
    use: Literal["handling", "machining"] = "handling"
    """The kind of work that the axis does. Machining permits a lower inertia ratio than handling."""
    life: Life | None = None
    """The life that the screw must reach, in hours, as a travel, or in revolutions."""
    duty: f.Share = 1.0
    """The share of the required life's hours in which the cycle runs."""
    shifts: Shifts | None = None
    """The shift pattern from which the required life follows, instead of life."""
    move_time: f.Time | None = None
    """The time for one stroke, instead of the speed. Without an acceleration or ramp time it is split in thirds."""
    ramp_time: f.Time | None = None
    """The time in which the axis reaches its speed, instead of the acceleration."""
    deceleration: f.Acceleration | None = None
    """The rate at which the axis brakes. Default: the same as the acceleration."""
    jerk: f.Jerk | None = None
    """The highest rate at which the acceleration changes. Default: unlimited."""
    counterweight: f.MassOrZero | None = None
    """The hanging mass that takes some of the load's weight. It adds inertia."""
    counterforce: f.ForceOrZero | None = None
    """The force of a spring or cylinder that takes some of the load's weight, and adds no inertia."""
    normal_force: f.ForceOrZero | None = None
    """The force that presses on the guide besides the weight."""
    reliability: Reliability | None = None
    """The share of screws that reach the life: 90 (default), 95, 96, 97, 98 or 99 %. These multiply the life by
    1, 0.62, 0.53, 0.44, 0.33 and 0.21."""
    moves: tuple[Move, ...] | None = None
    """The moves of one cycle, instead of the round trip. Together they end where they began."""
    phases: tuple[Phase, ...] | None = None
    """The load spectrum of one cycle, instead of the round trip."""
    log: Log | None = None
    """The way to read the table that `phases` names."""
    trace: Annotated[Trace, WithJsonSchema({"type": "object"})] | None = None
    """The reduced form of the table that `phases` names. The program writes it; do not type it."""
    overtravel: f.LengthOrZero | None = None
    """The spare travel at each end. Default: the product's own, or the braking distance if that is longer."""
    max_lead_error: f.LeadError | None = None
    """The largest lead error over 300 mm that the axis can accept."""
    max_backlash: f.LengthOrZero | None = None
    """The largest backlash that the axis can accept."""
    repeatability: f.Tolerance | None = None
    """The bidirectional repeatability that the axis needs, plus or minus."""
    min_rigidity: f.Stiffness | None = None
    """The axial rigidity of screw, nut and bearings that the axis needs."""
    min_natural_frequency: f.Frequency | None = None
    """The lowest axial natural frequency that the axis can accept."""
    temperature_rise: f.TemperatureRise | None = None
    """The amount by which the screw is warmer than the room, in operation."""
    external_brake: f.Flag = False
    """Whether something other than the motor's brake holds the load when the power is off."""
    min_static_safety: f.Number = 2.0
    """The lowest ratio of the static rating to the highest axial force."""
    max_inertia_ratio: f.Number | None = None
    """The highest ratio of the load's inertia to the motor's. Default: its maker's limit, or an estimate."""
    max_static_torque_ratio: f.Number | None = None
    """The highest ratio of the steady torque to the motor's at standstill. Default: its maker's limit, if any."""
    max_utilisation: f.Share | None = None
    """The share of its limit that each load, speed and torque check may use. Default: 100 %."""

    @model_validator(mode="before")
    @classmethod
    def _takes_a_trace_for_phases(cls, data: object) -> object:
        if not isinstance(data, Mapping):
            return data
        return {"trace" if isinstance(value, Trace) else key: value for key, value in data.items()}

    @field_validator("phases", "moves", mode="before")
    @classmethod
    def _limits_row_count(cls, rows: object, info: ValidationInfo) -> object:
        most, advice = (
            (MAX_MOVES, "Use repeat") if info.field_name == "moves" else (MAX_PHASES, "Thin the trace out")
        )
        if isinstance(rows, list | tuple) and len(rows) > most:
            raise ValueError(f"has more than {most} {info.field_name}. {advice}.")
        return rows or None

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        for key, other in _EITHER_OR:
            if getattr(self, key) and getattr(self, other):
                raise field_error(
                    "phases" if key == "trace" else key,
                    f"give either this or `application:{other}`, not both.",
                )
        if self.phases:
            check_spectrum(self.phases)
        if self.trace and self.trace.torque_is_share and not (self.log and self.log.rated_torque):
            raise field_error("log.rated_torque", "is missing. Give the torque that the log calls 100 %.")
        if not self.motion.stroke and self.shifts and not (self.phases or self.trace):
            raise field_error("stroke", "is missing, and the shift pattern needs it.")
        return self

    @property
    def horizontal(self) -> bool:
        return self.orientation == 0

    @property
    def _has_weight(self) -> bool:
        return not self.horizontal or bool(self.counterweight)

    @property
    def hangs(self) -> bool:
        """Whether something drives the axis when the power is off: a weight, a counterweight or a spring."""
        return self._has_weight or self.motion.is_pushed

    @property
    def needs_brake(self) -> bool:
        return self.hangs and not self.external_brake

    @property
    def slope(self) -> float:
        """The share of the weight that acts along the axis."""
        return math.sin(math.radians(self.orientation))

    @property
    def placing(self) -> Placing:
        """The places where the loads act on the carriage."""
        centre = self.load_offset_x or 0, self.load_offset_y or 0, self.load_offset_z or 0
        return Placing(self.mounting or "upright", centre, self.force_offset_y, self.force_offset_z)

    @cached_property
    def motion(self) -> Motion:
        """The work as one timeline, in whichever form the job gives it."""
        axis = Axis(self.slope, *(getattr(self, key) or 0.0 for key in Axis._fields[1:]))
        frame = Frame(axis, *(getattr(self, key) for key in Frame._fields[1:]))
        pace = Pace(
            self.speed, self.move_time, self.acceleration, self.ramp_time, self.deceleration, self.jerk
        )
        if self.moves:
            return Moves(frame, pace, self.moves)
        if self.phases:
            return Spectrum.of_phases(frame, self.phases)
        if self.trace is None:
            return RoundTrip(frame, pace, self.dwell)
        if self.trace.depends_on_machine and self.log and self.log.lead:
            machine = Machine.lossless(self.log.lead, self.log.ratio or 1, self.log.inertia or 0)
            trace = at_the_nut(self.trace, machine, self.log.rated_torque, hangs=self._has_weight)
        else:
            trace = self.trace
        if trace.has_force and not any(state[2] for state in trace.states):
            return Spectrum.of_trace(frame, trace)
        return Recorded(frame, trace)

    @property
    def depends_on_machine(self) -> bool:
        """Whether the work is a motor's log. Its `motion` is then only a first guess, until it is `logged_on`."""
        return self.trace is not None and self.trace.depends_on_machine

    def logged_on(self, machine: Machine) -> Self:
        """This application, with the motor's log turned into the travel and the force of that machine's nut."""
        assert self.trace is not None
        if machine not in self.cycles:
            trace = at_the_nut(self.trace, machine, (self.log or Log()).rated_torque, hangs=self._has_weight)
            self.cycles[machine] = self.model_copy(update={"trace": trace, "log": None})
        found: Self = self.cycles[machine]
        return found

    @property
    def cycles(self) -> dict[tuple[object, ...], Any]:
        """The results that are already calculated for this application. A search asks for them many times."""
        return self.motion.cache

    def __copy__(self) -> Self:
        copy = super().__copy__()
        copy.__dict__.pop("motion", None)  # `model_copy` may change what it depends on
        return copy

    def __deepcopy__(self, memo: dict[int, Any] | None = None) -> Self:
        return self.__copy__()  # all that it holds is frozen
