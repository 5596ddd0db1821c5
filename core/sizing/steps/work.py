"""Checks that the job's description of the work does not contradict itself."""

from collections.abc import Iterator

from ballscrew.mechanics.motion import GRAVITY, linear_speed
from ballscrew.sizing.steps.log import rate_log
from ballscrew.sizing.traits import common_check
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import exact, given

LOAD_CYCLE = common_check("load_cycle", "", "job")
CYCLE_TIME = common_check("cycle_time", "s", "job")
_ROUNDED = 1.01  # times and strokes as people round them
_FASTEST = 5  # m/s: about what a nut for high speeds reaches, with a lead of twice the diameter
_QUICK = 2  # m/s: few axes are faster
_IN_THE_FORCE = (
    "guide_friction",
    "friction_coefficient",
    "viscous_friction",
    "normal_force",
    "process_force",
)


def rate_work(worksheet: Worksheet) -> None:
    rate_log(worksheet)
    if worksheet.top_speed is None:
        return
    doubts = list(worksheet.motion.contradictions(worksheet.lead, worksheet.unit.max_travel.value))
    doubts += _wrong_units(worksheet)
    acceleration = worksheet.motion.highest_acceleration(worksheet.lead) or 0
    if worksheet.application.counterweight and acceleration > GRAVITY:
        doubts.append(
            "Above 1 g the counterweight's rope goes slack. Accelerate more gently, or use a counterforce."
        )
    if doubts:
        worksheet.unsettled(LOAD_CYCLE, " ".join(doubts))
    if worksheet.application.shifts:
        _rate_cycle_time(worksheet, worksheet.application.shifts.cycle_time)
    if worksheet.motion.lacks_mass and not worksheet.missing_load:
        worksheet.leave_open("loads", "No mass is given, so the loads leave out its weight and inertia.")
    worksheet.notes += (*worksheet.motion.notes(worksheet.lead), *_without_effect(worksheet))


def _wrong_units(worksheet: Worksheet) -> Iterator[str]:
    """Doubt a speed that seems to be in a wrong unit. On a short stroke, the check of the speed would not notice it."""
    application, screw = worksheet.application, worksheet.unit.screw
    speeds = {"`application.speed`": application.speed or 0}
    speeds |= {f"The speed of move {n}": move.speed or 0 for n, move in enumerate(application.moves or (), 1)}
    if (application.phases or application.trace) and (top := worksheet.motion.top_speed(None)):
        speeds[f"The highest speed of the {worksheet.motion.form}"] = top.value
    name, speed = max(speeds.items(), key=lambda item: item[1])
    if speed > max(_FASTEST, linear_speed(screw.max_screw_speed.high, worksheet.lead) if screw else 0):
        likely = f"'{speed:g} mm/s'" + f" or '{speed:g} m/min'" * (speed / 60 <= _QUICK)
        yield (
            f"{name} is {speed:g} m/s, far beyond any ball screw. A speed without a unit is read in m/s. "
            f"Did you mean {likely}?"
        )


def doubt_hidden_peaks(worksheet: Worksheet) -> None:
    margin = worksheet.motion.hidden_peak
    for check in worksheet.checks if margin else ():
        if check.traits.from_ramps and (check.utilisation or 0) * (1 + margin) > 1:
            worksheet.doubt(
                check.id, "The trace's noise may hide a higher peak. Record the drive's set speed instead."
            )


def _rate_cycle_time(worksheet: Worksheet, period: float) -> None:
    """Add a check only if the shifts ask for more cycles than the motion can make."""
    application, cycle = worksheet.application, worksheet.cycle()
    if not (application.phases or application.trace):
        if cycle.time > period * _ROUNDED:
            worksheet.check(
                CYCLE_TIME,
                exact(cycle.time, "s", "derived", "the moves and their dwells"),
                given(period, "s", "application.shifts.cycle_time"),
                f"The cycle takes {cycle.time:.4g} s. "
                "Move faster, rest less, or lengthen `application:shifts.cycle_time`.",
            )
        return
    if not worksheet.motion.timed and cycle.moving_share == 1 and worksheet.motion.stroke:
        worksheet.notes.append(
            "The spectrum's shares have no rest, so each cycle of the shifts counts as two strokes."
        )
    round_trip = 2 * (worksheet.motion.stroke or 0) / 1000 * cycle.time / cycle.travel
    needed = cycle.time if application.phases and worksheet.motion.timed else round_trip
    if application.trace and worksheet.motion.timed:
        needed = min(needed, cycle.time)
    if needed > period * _ROUNDED:
        worksheet.unsettled(
            CYCLE_TIME,
            f"A cycle of the {worksheet.motion.form} takes {needed:.4g} s, and `application:shifts.cycle_time` "
            f"is {period:g} s. Make them agree, or give `application.life`.",
        )


def _without_effect(worksheet: Worksheet) -> Iterator[str]:
    application, motion = worksheet.application, worksheet.motion
    tabled = application.phases or application.trace
    keys = _IN_THE_FORCE * motion.gives_force + ("dwell", "jerk") * bool(tabled)
    if unused := [f"`application:{key}`" for key in keys if getattr(application, key)]:
        yield f"The {motion.form} is the whole cycle: {', '.join(unused)} is not added to it."
    if application.moves and application.dwell:
        yield "Each move has its own dwell: `application.dwell` is not added to it."
    balance = application.counterweight or application.counterforce
    if motion.gives_force:
        if balance:
            yield f"The {motion.form} gives the whole force on the nut: the counterbalance is not taken off it."
        return
    if application.friction_coefficient and application.orientation == 90 and not application.normal_force:
        yield (
            "On a vertical axis no weight presses on the guide, so `application:friction_coefficient` has no effect. "
            "Give `application:normal_force` or `application:guide_friction`."
        )
    if application.normal_force and not application.friction_coefficient:
        yield "`application:normal_force` has no effect without a `application:friction_coefficient`."
    if balance and motion.mass and motion.axis.weight(motion.mass) < -0.05 * motion.mass * GRAVITY:
        yield "The counterbalance is more than the weight along the axis, so it pulls the slide forward (up)."
