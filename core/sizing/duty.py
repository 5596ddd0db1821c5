"""What the application asks of one screw: its cycle, and the speeds and loads in it."""

from ballscrew.job.application import Application, Phase
from ballscrew.mechanics.cycle import Cycle, Segment, round_trip
from ballscrew.mechanics.motion import GRAVITY, linear_speed, reached_speed
from ballscrew.values import Value, derive, exact, given


def top_speed(application: Application, lead: float | None) -> Value | None:
    """The highest travel speed. Without a lead, phases in rpm cannot count."""
    speed, stroke, acceleration = application.speed, application.stroke, application.acceleration
    if application.phases and lead:
        fastest = spectrum(application, lead).top_speed
        if fastest > (speed or 0):
            return exact(fastest, "m/s", "derived", "the fastest of application.phases")
    if speed is None:
        return None
    wanted = given(speed, "m/s", "application.speed")
    if (
        application.phases
        or not stroke
        or not acceleration
        or reached_speed(stroke, speed, acceleration) == speed
    ):
        return wanted
    return derive(
        "√(a · s): the stroke is too short to reach v",
        "m/s",
        reached_speed,
        s=given(stroke, "mm", "application.stroke"),
        v=wanted,
        a=given(acceleration, "m/s^2", "application.acceleration"),
    )


def guide_friction(application: Application, own_mass: float) -> float:
    """The given force, or μ times the part of the weight that presses on the guide."""
    if application.friction_coefficient is None:
        return application.guide_friction or 0.0
    across = (1 - application.slope**2) ** 0.5
    return float(application.friction_coefficient * ((application.mass or 0) + own_mass) * GRAVITY * across)


def weight(application: Application, own_mass: float) -> float:
    """The part of the weight that acts along the axis."""
    return ((application.mass or 0) + own_mass) * GRAVITY * application.slope


def cycle(application: Application, lead: float, own_mass: float, travel: float) -> Cycle | None:
    """The spectrum, or else the round trip over the stroke (over the whole `travel` if none is given)."""
    if application.phases:
        return spectrum(application, lead)
    if application.speed is None:
        return None
    stroke = application.stroke or travel
    key = (lead, own_mass, stroke)
    if key not in application.cycles:
        segments = round_trip(
            stroke=stroke,
            speed=application.speed,
            acceleration=application.acceleration,
            dwell=application.dwell,
            mass=(application.mass or 0) + own_mass,
            weight=weight(application, own_mass),
            friction=guide_friction(application, own_mass),
            process_force=application.process_force,
        )
        application.cycles[key] = Cycle(segments, lead)
    found: Cycle = application.cycles[key]
    return found


def spectrum(application: Application, lead: float) -> Cycle:
    if (lead,) not in application.cycles:
        segments = tuple(_segment(phase, lead) for phase in application.phases or ())
        application.cycles[lead,] = Cycle(segments, lead)
    found: Cycle = application.cycles[lead,]
    return found


def _segment(phase: Phase, lead: float) -> Segment:
    speed = linear_speed(phase.speed.number, lead) if phase.speed.unit == "rpm" else phase.speed.number
    # A spectrum does not say which forces help the motor, so all are taken to resist it.
    return Segment(phase.share or phase.time or 0, speed, speed, abs(phase.force))
