"""What holds the load when the power is off, and how far the axis runs on after a power cut."""

from dataclasses import replace

from ballscrew.mechanics.motion import coasting_stop
from ballscrew.mechanics.timeline import State
from ballscrew.mechanics.torque import force_torque
from ballscrew.sizing.steps.motor import NO_MASS, NO_MOTOR
from ballscrew.sizing.traits import common_check
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, derive, estimate, exact

BRAKE = common_check("brake", "N*m", "brake", measures="torque")
BRAKE_STOP = common_check("brake_stop", "mm", "unit")
_DELAY = estimate(0.05, 0.02, 0.12, "s", "usual for the holding brakes of servo motors", "brake_delay")
_FALLS = (
    "The load would fall when the power is off. {}, "
    "or set `application.external_brake` if something else holds it."
)
_NEVER = 1e6  # mm, where the brake is weaker than the load


def rate_brake(worksheet: Worksheet) -> None:
    application, brake = worksheet.application, _brake_torque(worksheet)
    if not application.hangs:
        worksheet.skip(BRAKE, "The axis is horizontal.")
    else:
        _rate_holding(worksheet, brake)
    if brake is None or worksheet.top_speed is None or worksheet.motion.mass is None:
        return
    held = worksheet.find(BRAKE)
    if worksheet.unit.options.datasheet.brake_delay is not None or (
        held and held.status in ("pass", "provisional")
    ):
        _rate_stop(worksheet)
    else:
        worksheet.later.append(_rate_stop)


def _brake_torque(worksheet: Worksheet) -> Value | None:
    """At the motor shaft. A unit with a brake of its own has `brake_torque` among its values."""
    of_motor = worksheet.unit.motor.brake_torque if worksheet.unit.motor else None
    own = worksheet.unit.values.get("brake_torque")
    if of_motor and own:
        return derive("M_br + M_unit", "N*m", lambda *torques: sum(torques), M_br=of_motor, M_unit=own)
    return of_motor or own


def _at_motor(worksheet: Worksheet, force: Value) -> Value:
    return derive(
        "F_0 · P / (2000π · i)",
        "N*m",
        lambda held, lead, ratio: force_torque(held, lead) / ratio,
        F_0=force,
        P=worksheet.screw.lead,
        i=worksheet.unit.transmission.ratio,
    )


def _rate_holding(worksheet: Worksheet, brake: Value | None) -> None:
    motion, holding = worksheet.motion, None
    if motion.holding_force(0) is not None:
        source = "the largest force at rest: the weight, less any counterbalance, and a held force"
        force = derive(source, "N", lambda own: motion.holding_force(own) or 0, m_ca=worksheet.screw.nut_mass)
        holding = worksheet.record("holding_torque", _at_motor(worksheet, force))
    stronger = _FALLS.format("Choose a stronger brake or a smaller lead")
    if worksheet.application.external_brake:
        worksheet.skip(BRAKE, "The job says that something else holds the load.")
    elif brake is None and worksheet.unit.motor is None:
        worksheet.skip(BRAKE, f"{NO_MOTOR} A ball screw does not lock itself: the axis needs a brake.")
    elif brake is None:
        remedy = _FALLS.format("Choose a motor with a brake")
        if holding is not None and holding.low > 0:
            worksheet.check(BRAKE, holding, exact(0, "N*m", "derived", "the motor has no brake"), remedy)
        else:
            worksheet.fail(BRAKE, remedy)
    elif holding is not None:
        worksheet.check(BRAKE, holding, brake, stronger)
        if motion.mass is None and _at_motor(worksheet, _least_in_motion(worksheet)).value > brake.low:
            worksheet.warn(
                "The brake is too weak for every force of the moving axis. Give `application.mass`, to check it "
                "against the weight."
            )
    elif not motion.gives_force or worksheet.peak_force is None:
        worksheet.skip(BRAKE, NO_MASS)
    elif (highest := _at_motor(worksheet, worksheet.peak_force)).high <= brake.low:
        worksheet.check(BRAKE, highest, brake, stronger)
    else:
        worksheet.unsettled(
            BRAKE, f"The brake cannot hold the highest force, and the weight is not known. {NO_MASS}"
        )


def _least_in_motion(worksheet: Worksheet) -> Value:
    """What a table of forces tells of a load that rests on a stop: the power may also fail on the way."""
    states = (
        worksheet.motion.states(worksheet.lead, worksheet.unit.max_travel.value)
        if worksheet.motion.gives_force
        else ()
    )
    least = min((abs(state.force) for state in states if state.speed), default=0)
    return exact(least, "N", "derived", "the lowest force in motion")


def _rate_stop(worksheet: Worksheet) -> None:
    """A check where the job gives the brake's delay, or where a sloping axis is sure to overrun; else a note."""
    delay = worksheet.unit.options.datasheet.pick("brake_delay", _DELAY)
    stop, spare = _stop_distance(worksheet, delay), worksheet.values.get("overtravel")
    if stop.high >= _NEVER:  # the check of the brake, or its open point, says so
        return
    worksheet.record("brake_stop_distance", stop)
    if spare is None:
        return
    mend = f"Give `application.overtravel` of {stop.high + 0.5:.0f} mm, travel slower, or fit end buffers."
    concern = f"After a power cut at full speed the brake needs about {stop.value:.0f} mm, more than the overtravel."
    held, ramp = worksheet.find(BRAKE), worksheet.values.get("braking_distance")
    room = spare.high + (ramp.value if ramp else 0)  # at full speed, its braking ramp still lies ahead
    if not delay.estimated:
        check = worksheet.check(BRAKE_STOP, stop, spare, f"{concern} {mend}")
        if check.status == "fail":  # the job does not tell whether the machine has end buffers
            worksheet.checks[-1] = replace(check, status="provisional")
    elif held and held.status in ("pass", "provisional") and stop.low > room:
        worksheet.unsettled(BRAKE_STOP, f"{concern} {mend}")
    elif stop.value > spare.value:
        worksheet.warn(concern, mend)


def _stop_distance(worksheet: Worksheet, delay: Value) -> Value:
    """At the top speed, with the heaviest mass, in the worse direction. The unit's friction helps."""
    motion, brake, speed = worksheet.motion, _brake_torque(worksheet), worksheet.top_speed
    assert brake is not None and speed is not None and motion.mass is not None
    mass, own, train = motion.mass, worksheet.screw.nut_mass.value, worksheet.drivetrain
    per_force, spin_up, friction = train.terms(resting=False, driving=False, geared_back=True)
    inertia = spin_up + per_force * (mass + own + motion.axis.counterweight)  # N·m for each m/s²
    coasting = motion.axis.segments([State(0, 0, 0, 0, way, mass, 0) for way in (1, -1)], own)
    least_drag = friction * worksheet.screw.drag_torque.low / (worksheet.screw.drag_torque.value or 1)
    pull = -min(per_force * segment.force for segment in coasting) - least_drag

    def distance(top: float, waiting: float, holding: float) -> float:
        if holding <= pull:
            return _NEVER
        return coasting_stop(top, pull / inertia, (holding - pull) / inertia, waiting)

    source = "the load runs on for t_d, and then slows under M_br less its weight"
    return derive(source, "mm", distance, v=speed, t_d=delay, M_br=brake)
