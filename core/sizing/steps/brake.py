"""What holds the load when the power is off, and how far the axis runs on after a power cut."""

from dataclasses import replace
from functools import partial
from itertools import accumulate

from ballscrew.job.timeline import LiveLoad
from ballscrew.mechanics.drivetrain import Drivetrain
from ballscrew.mechanics.stopping import stop_distance
from ballscrew.sizing.steps.drive import torque_to_hold
from ballscrew.sizing.steps.motor import NO_MASS, NO_MOTOR
from ballscrew.sizing.traits import common_check
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, derive, estimate, exact

BRAKE = common_check("brake", "N*m", "brake", measures="torque")
BRAKE_STOP = common_check("brake_stop", "mm", "unit")
_DELAY = estimate(0.05, 0.02, 0.12, "s", "usual for the holding brakes of servo motors", "brake_delay")
_OR_EXTERNAL_BRAKE = "or set `application.external_brake` if something else holds the load."
_NEVER = 1e6  # mm, where the brake is weaker than the load


def rate_brake(worksheet: Worksheet) -> None:
    application, brake = worksheet.application, _brake_torque(worksheet)
    if not application.hangs:
        worksheet.skip(BRAKE, "The axis is horizontal, and no force drives it when the power is off.")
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
    """The torque of all brakes, at the motor shaft. A unit with a brake of its own has the value `brake_torque`."""
    of_motor = worksheet.unit.motor.brake_torque if worksheet.unit.motor else None
    own = worksheet.unit.values.get("brake_torque")
    if of_motor and own:
        return derive("M_br + M_unit", "N*m", lambda *torques: sum(torques), M_br=of_motor, M_unit=own)
    return of_motor or own


def _is_only_pushed(worksheet: Worksheet) -> bool:
    """Whether a force drives the axis, and no weight."""
    return worksheet.application.horizontal and not worksheet.application.counterweight


def _danger(worksheet: Worksheet) -> str:
    if _is_only_pushed(worksheet):
        return "A spring or another force that helps a move would drive the axis when the power is off."
    if worksheet.motion.live_loads:
        return "The weight and a force that helps a move would drive the axis when the power is off."
    return "The load would fall when the power is off."


def _rate_holding(worksheet: Worksheet, brake: Value | None) -> None:
    motion, holding = worksheet.motion, None
    if motion.holding_force(0) is not None:
        source = (
            "the largest force at rest: the weight, less any counterbalance, and a held or a helping force"
        )
        force = derive(source, "N", lambda own: motion.holding_force(own) or 0, m_ca=worksheet.screw.nut_mass)
        holding = worksheet.record("holding_torque", torque_to_hold(worksheet, force))
    stronger = f"{_danger(worksheet)} Choose a stronger brake or a smaller lead, {_OR_EXTERNAL_BRAKE}"
    if worksheet.application.external_brake:
        worksheet.skip(BRAKE, "The job says that something else holds the load.")
    elif brake is None and worksheet.unit.motor is None:
        worksheet.skip(BRAKE, f"{NO_MOTOR} A ball screw does not lock itself: the axis needs a brake.")
    elif brake is None:
        _rate_without_brake(worksheet, holding)
    elif holding is not None:
        worksheet.check(BRAKE, holding, brake, stronger)
        _doubt_forces_in_motion(worksheet, brake)
    elif not motion.gives_force or worksheet.peak_force is None:
        worksheet.skip(BRAKE, NO_MASS)
    elif (highest := torque_to_hold(worksheet, worksheet.peak_force)).high <= brake.low:
        worksheet.check(BRAKE, highest, brake, stronger)
    else:
        worksheet.unsettled(
            BRAKE, f"The brake cannot hold the highest force, and the weight is not known. {NO_MASS}"
        )


def _rate_without_brake(worksheet: Worksheet, holding: Value | None) -> None:
    """A weight always needs a brake. On the level, friction may hold a force, and a force may end with the power."""
    remedy = f"{_danger(worksheet)} Choose a motor with a brake, {_OR_EXTERNAL_BRAKE}"
    if _is_only_pushed(worksheet):
        loads = worksheet.motion.loads_without_power
        certain = {load for load in loads if load.both_ways or not load.force}
        if not any(_starts_to_move(worksheet, loads)):
            worksheet.skip(
                BRAKE, "The friction of the screw and the guide holds the force that helps a move."
            )
            return
        if not all(_starts_to_move(worksheet, certain)):
            worksheet.unsettled(BRAKE, f"{remedy} Set it also if the force ends when the power is off.")
            return
    if holding is not None and holding.low > 0:
        worksheet.check(BRAKE, holding, exact(0, "N*m", "derived", "the motor has no brake"), remedy)
    else:
        worksheet.fail(BRAKE, remedy)


def _starts_to_move(worksheet: Worksheet, loads: set[LiveLoad]) -> list[bool]:
    """For each end of the drive's estimates: whether one of these loads overcomes all friction."""
    return [
        any(_acceleration(worksheet, train, own, load, way, 0, 0) > 0 for load in loads for way in (1, -1))
        for own, train in worksheet.drive_ends
    ]


def _doubt_forces_in_motion(worksheet: Worksheet, brake: Value) -> None:
    """The power may also fail on the way, and some tables do not say which of their forces would go on acting."""
    motion = worksheet.motion
    if motion.signed or _is_only_pushed(worksheet):
        return
    states, usual = motion.states(worksheet.lead, worksheet.unit.max_travel.value), []
    for way in (1, -1):
        if runs := sorted((abs(s.force), s.speed * s.time) for s in states if way * s.start_speed > 0):
            covered = list(accumulate(run for _, run in runs))
            usual.append(next(f for (f, _), run in zip(runs, covered, strict=True) if run >= covered[-1] / 2))
    force = exact(min(usual), "N", "derived", "the force over half of the travel, in each direction")
    if torque_to_hold(worksheet, force).value <= brake.low:
        return
    weak = f"The brake cannot hold the {force.value:.0f} N that the {motion.form} has over half of its travel"
    if len(usual) > 1:
        worksheet.doubt(
            BRAKE,
            f"{weak} in both directions. Choose a stronger brake, or describe the work as `application.moves`, "
            "which say whether a force helps the motion.",
        )
    elif motion.mass is None:
        worksheet.warn(f"{weak}. Give `application.mass`, to check the brake against the weight.")


def _rate_stop(worksheet: Worksheet) -> None:
    """Record the stop distance after a power cut.

    It is a check if the job gives the brake's delay, or if a sloping axis is sure to overrun. Otherwise it is a note.
    """
    delay = worksheet.unit.options.datasheet.pick("brake_delay", _DELAY)
    stop, spare = _stop_distance(worksheet, delay), worksheet.values.get("overtravel")
    if stop.high >= _NEVER:  # the check of the brake, or its open point, says so
        return
    worksheet.record("brake_stop_distance", stop)
    if spare is None:
        return
    advice = f"Give `application.overtravel` of {stop.high + 0.5:.0f} mm, travel slower, or fit end buffers."
    concern = f"After a power cut at full speed the brake needs about {stop.value:.0f} mm, more than the overtravel."
    held, ramp = worksheet.find(BRAKE), worksheet.values.get("braking_distance")
    room = spare.high + (ramp.value if ramp else 0)  # at full speed, its braking ramp still lies ahead
    if not delay.estimated:
        check = worksheet.check(BRAKE_STOP, stop, spare, f"{concern} {advice}")
        if check.status == "fail":  # the job does not tell whether the machine has end buffers
            worksheet.checks[-1] = replace(check, status="provisional")
    elif held and held.status in ("pass", "provisional") and stop.low > room:
        worksheet.unsettled(BRAKE_STOP, f"{concern} {advice}")
    elif stop.value > spare.value:
        worksheet.warn(concern, advice)


def _stop_distance(worksheet: Worksheet, delay: Value) -> Value:
    """The longest stop of any load in either direction, with its range over the estimates of brake and drive."""
    brake, top = _brake_torque(worksheet), worksheet.top_speed
    assert brake is not None and top is not None
    loads = worksheet.motion.loads_without_power

    def longest(own: float, train: Drivetrain, waiting: float, holding: float) -> float:
        stops = (
            stop_distance(
                load.speed or top.value,
                waiting,
                partial(_acceleration, worksheet, train, own, load, way, 0),
                partial(_acceleration, worksheet, train, own, load, way, -holding),
            )
            for load in loads
            for way in (1, -1)
        )
        return min(max(stops), _NEVER)

    usual = longest(worksheet.screw.nut_mass.value, worksheet.drivetrain, delay.value, brake.value)
    low = min(usual, *(longest(*end, delay.low, brake.high) for end in worksheet.drive_ends))
    high = max(usual, *(longest(*end, delay.high, brake.low) for end in worksheet.drive_ends))
    inputs = {"v": top, "t_d": delay, "M_br": brake, **worksheet.drive_figures}
    fields = dict.fromkeys(field for value in inputs.values() for field in value.settled_by)
    source = "the worst load runs on from v for t_d, and then slows under M_br and the friction"
    stop = (
        estimate(usual, low, high, "mm", source, *fields)
        if low < high
        else exact(usual, "mm", "derived", source)
    )
    return stop._replace(inputs=tuple(inputs.items()))


def _acceleration(
    worksheet: Worksheet, train: Drivetrain, own: float, load: LiveLoad, way: int, torque: float, speed: float
) -> float:
    """The load's acceleration along this way, under this torque at the motor shaft."""
    axis, mass = worksheet.motion.axis, load.mass + own
    resisting = way * (axis.weight(mass) + load.force) + axis.friction(mass, speed)
    return train.acceleration(torque, resisting, mass + axis.counterweight)
