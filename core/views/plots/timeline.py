"""The cycle in its order, as samples and as a table."""

from typing import NamedTuple

from ballscrew.job.timeline_planned import Planned
from ballscrew.mechanics.cycle import Segment
from ballscrew.mechanics.motion import rotary_speed
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.views.display import quantity

_MOST_ROWS = 60


class Sample(NamedTuple):
    """One instant of the cycle. Signed figures are positive forward (up). A step is two samples at one time."""

    time: float  # s, or a share of the cycle where `worksheet.motion.timed` is false
    position: float | None  # mm from the start; a spectrum has none
    speed: float
    acceleration: float
    force: float | None  # with which the nut pushes, if the loads are known
    torque: float | None  # at the motor
    name: str  # of the move that begins here


def samples(worksheet: Worksheet) -> list[Sample]:
    """The samples of the cycle. There are none if the job gives no motion."""
    if worksheet.top_speed is None:
        return []
    motion, screw = worksheet.motion, worksheet.unit.screw
    moments = list(motion.moments(worksheet.lead, worksheet.unit.max_travel.value))
    states = tuple(moment.state for moment in moments)
    segments = motion.cycle_of(states, worksheet.lead, screw.nut_mass.value if screw else 0).segments
    train = worksheet.drivetrain if screw and not worksheet.missing_load else None
    found = []
    for (start, position, state, name), segment in zip(moments, segments, strict=True):
        way = -1 if state.start_speed + state.end_speed < 0 else 1
        force, torque = (
            (segment.thrust, train.torque(segment) * (segment.direction or 1)) if train else (None, None)
        )
        found.append(
            Sample(start, position, state.start_speed, way * state.acceleration, force, torque, name)
        )
        if state.time:
            reached = None if position is None else position + way * state.speed * state.time * 1000
            found.append(
                found[-1]._replace(time=start + state.time, position=reached, speed=state.end_speed, name="")
            )
    return found


def segment_rows(worksheet: Worksheet) -> list[tuple[str, ...]]:
    """The parts of each move: name, time, mean speed, acceleration, force and torque. Empty for very many."""
    motion = worksheet.motion
    if worksheet.unit.screw is None or worksheet.missing_load or not isinstance(motion, Planned):
        return []
    train = worksheet.drivetrain
    rows: list[tuple[str, ...]] = []
    for leg in motion.legs(worksheet.unit.max_travel.value):
        parts: dict[str, list[Segment]] = {}
        for segment in motion.axis.segments(leg.states, worksheet.screw.nut_mass.value):
            parts.setdefault(_pace(segment), []).append(segment)
        for pace, part in parts.items():
            time = sum(item.time for item in part)
            peak = max(part, key=lambda item: (abs(item.acceleration), abs(item.force)))
            speed = sum(item.speed * item.time for item in part) / (time or 1)
            rows.append(
                (
                    f"{leg.name}, {pace}" + ", at its peak" * (len(part) > 1),
                    f"{leg.repeat} × " * (leg.repeat > 1) + quantity(time, "s"),
                    quantity(rotary_speed(speed, train.lead), "rpm"),
                    quantity(peak.acceleration, "m/s^2"),
                    quantity(peak.force, "N"),
                    quantity(train.torque(peak), "N*m"),
                )
            )
    return rows if len(rows) <= _MOST_ROWS else []


def _pace(segment: Segment) -> str:
    if segment.resting:
        return "dwell"
    return "speeding up" if segment.acceleration > 0 else "braking" if segment.acceleration else "steady"
