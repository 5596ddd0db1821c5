"""A drive's log, converted from the motor's speed and torque to the nut's travel and force."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ballscrew.job.timeline_given import sign
from ballscrew.job.trace import Trace
from ballscrew.mechanics.drivetrain import Drivetrain
from ballscrew.mechanics.motion import linear_speed


class Machine(NamedTuple):
    """The machine that was logged."""

    trains: tuple[Drivetrain, ...]  # at the ends of the estimates of its losses and its inertia
    is_the_unit: bool = False  # the job's unit is that machine, so its motor must bear the logged torque
    lowest: bool = False  # take the lowest force that the estimates allow, and not the highest

    @classmethod
    def lossless(cls, lead: float, ratio: float, inertia: float) -> "Machine":
        return cls((Drivetrain(lead, ratio, 1, 0, inertia),))


def at_the_nut(trace: Trace, machine: Machine, rated_torque: float | None, *, hangs: bool) -> Trace:
    """The trace in m/s and N. `hangs`: a weight acts along the axis, so a torque may keep one sign all the time."""
    lead, ratio = machine.trains[0][:2]
    scale = linear_speed(1, lead) / (ratio if trace.at_motor else 1) if trace.speed_unit == "rpm" else 1
    per_count = (rated_torque or 0) if trace.torque_is_share else 1
    loads = [state[3] for state in trace.states]
    one_way = len({sign(state[1]) for state in trace.states} - {0}) == 1
    is_signed = trace.signed and (hangs or one_way or min(loads) * max(loads) < 0)
    force = _force_finder(machine, is_signed=is_signed)

    def moved(speed: float, rate: float, load: float) -> tuple[float, float, float]:
        if trace.load_is_torque:
            load = force(sign(speed), rate * scale, load * per_count)
        return speed * scale, rate * scale, load

    def scaled(figure: float | None, factor: float) -> float | None:
        return None if figure is None else figure * factor

    return trace.model_copy(
        update={
            "speed_unit": "m/s",
            "has_force": bool(trace.has_force or trace.load_is_torque),
            "signed": is_signed if trace.load_is_torque else trace.signed,
            "states": tuple((time, *moved(*rest)) for time, *rest in trace.states),
            "outline": tuple((clock, place * scale, *moved(*rest)) for clock, place, *rest in trace.outline),
            **{key: scaled(getattr(trace, key), scale) for key in ("range", "usual_run", "stop", "noise")},
            **{
                key: scaled(getattr(trace, key), per_count) if machine.is_the_unit else None
                for key in ("peak_torque", "rms_torque")
            },
            **dict.fromkeys(("at_motor", "load_is_torque", "torque_is_share"), False),
        }
    )


def _force_finder(machine: Machine, *, is_signed: bool) -> Callable[[int, float, float], float]:
    """A function that gives the force for a torque. It inverts `Drivetrain.torque`, the highest of four planes."""
    planes = [(*train.planes(False, False), *train.planes(False, True)) for train in machine.trains]
    lossless = machine.trains[0].terms(resting=True, driving=False)[0]
    choose = min if machine.lowest else max

    def resisting(torque: float, rate: float) -> Sequence[float]:
        return [min((torque - a * rate - c) / f for f, a, c in each) for each in planes]

    def force(way: int, rate: float, torque: float) -> float:
        if not way:
            return torque / lossless
        if is_signed:
            return way * choose(resisting(way * torque, way * rate), key=abs)
        return way * max(choose(resisting(abs(torque), abs(rate))), 0)

    return force
