"""Sizing a unit from a drive's log, whose speeds and torques depend on the machine that was logged."""

import math
from collections.abc import Callable

from ballscrew.errors import InputError
from ballscrew.job.application import Application
from ballscrew.job.job import Job
from ballscrew.job.log import Log
from ballscrew.job.logged_machine import Machine
from ballscrew.mechanics.drivetrain import Drivetrain
from ballscrew.mechanics.torque import mass_inertia
from ballscrew.messages import Message
from ballscrew.records.design import Choice
from ballscrew.search.readings import keep_sure_failures
from ballscrew.sizing.steps.log import doubt_log
from ballscrew.sizing.unit import Unit
from ballscrew.sizing.verdicts import conclude
from ballscrew.sizing.worksheet import Worksheet

_ANY_LEAD = 5.0  # mm, to find a unit whose lead only its product knows
_OWN_RATIO = {"ratio", "transmission"}  # without these keys, the search chooses the ratio
_MOST_INERTIA = 1.5  # times the unit's own. With more, the logged machine is another one.
_TELLING_INERTIA = 0.1  # the share of the logged peak torque above which the inertia must be known
_LEAST_EFFICIENCY = 0.85  # of a ball screw, and also of a belt or gear
_BY_THE_LOSSES = (
    "The result depends on the losses of the logged machine, which are estimated. Log the force instead."
)


def size_from_log(
    job: Job,
    screw_size: tuple[float, float] | None,
    configure: Callable[[Application], Unit],
    size: Callable[[Unit, Application], Choice],
) -> Choice:
    """The unit with its concluded worksheet. What the job does not say of the logged machine is as in the unit."""
    application, trace = job.application, job.application.trace
    assert trace is not None
    machine = _logged_machine(job, screw_size, configure)
    unit = configure(application.logged_on(machine))

    def sized(logged: Machine) -> Choice:
        choice = size(unit, application.logged_on(logged))
        _explain(choice.worksheet, application, logged)
        conclude(choice.worksheet)
        return choice

    choice = sized(machine)
    if trace.load_is_torque and any(check.status == "fail" for check in choice.worksheet.checks):
        keep_sure_failures(choice.worksheet, sized(machine._replace(lowest=True)).worksheet, _BY_THE_LOSSES)
    return choice


def _logged_machine(
    job: Job, screw_size: tuple[float, float] | None, configure: Callable[[Application], Unit]
) -> Machine:
    application, log = job.application, job.application.log or Log()
    trace, is_named = application.trace, bool(job.unit.keys() & {"screw", "code"})
    assert trace is not None
    if trace.load_is_torque and not log.lead and not is_named:
        raise InputError(
            "is missing. A torque gives a force only with the lead of the machine that was logged.",
            "application.log.lead",
        )
    lead = log.lead or (screw_size or (0, _ANY_LEAD))[1]
    first = Machine.lossless(lead, log.ratio or 1, log.inertia or 0)
    unit = configure(application.logged_on(first))
    is_ratio_known = is_named or log.ratio or job.unit.keys() & _OWN_RATIO
    if not is_ratio_known and unit.transmission.ratio.value != 1:
        raise InputError(
            "is missing. Give the ratio of the machine that was logged.", "application.log.ratio"
        )
    machine = _machine(log, Worksheet(unit, application.logged_on(first)))
    if machine.trains[0][:2] == first.trains[0][:2]:
        return machine
    settled = application.logged_on(machine)  # the unit's length, and so its inertia, follows the speeds
    return _machine(log, Worksheet(configure(settled), settled))


def _machine(log: Log, worksheet: Worksheet) -> Machine:
    if worksheet.unit.screw is None:
        if not log.lead:
            raise InputError(
                "is missing, and this unit has no screw to take it from.", "application.log.lead"
            )
        return Machine.lossless(log.lead, log.ratio or 1, log.inertia or 0)
    easiest, hardest = (_rounded(worksheet.drive_ends[end][1]) for end in (0, -1))
    lead, ratio = log.lead or easiest.lead, log.ratio or easiest.ratio
    is_alike = math.isclose(lead, easiest.lead, rel_tol=1e-3) and math.isclose(
        ratio, easiest.ratio, rel_tol=1e-3
    )
    whole = hardest.rotating_inertia + mass_inertia(worksheet.motion.mass or 0, lead) / ratio**2
    is_the_unit = is_alike and ((log.inertia or 0) <= _MOST_INERTIA * whole or worksheet.unit.motor is None)
    if log.lead or not is_the_unit:  # it may be another machine, with next to no losses or with this unit's
        easiest = Drivetrain(
            lead, ratio, max(easiest.efficiency / easiest.gear, 0.95), 0, easiest.rotating_inertia
        )
        efficiency = min(hardest.efficiency, _LEAST_EFFICIENCY ** (1 if ratio == 1 else 2))
        friction = (
            hardest.friction * hardest.ratio / ratio
        )  # the same drag at the screw, behind the logged gear
        hardest = Drivetrain(lead, ratio, efficiency, friction, hardest.rotating_inertia)
    if log.inertia is not None:
        easiest, hardest = (
            train._replace(rotating_inertia=log.inertia, screw_inertia=0) for train in (easiest, hardest)
        )
    return Machine((easiest, hardest), is_the_unit)


def _rounded(train: Drivetrain) -> Drivetrain:
    """Round to three digits, so that similar units share one conversion of the log."""
    return Drivetrain(*train[:2], *(float(f"{figure:.3g}") for figure in train[2:]))


def _explain(worksheet: Worksheet, application: Application, machine: Machine) -> None:
    trace, log, train = application.trace, application.log or Log(), machine.trains[0]
    assert trace is not None
    if not (trace.at_motor or trace.load_is_torque):
        return
    figures = {"lead": f"a lead of {train.lead:g} mm", "ratio": f"a ratio of {train.ratio:g}"}
    if trace.load_is_torque:
        figures["inertia"] = f"an inertia of {train.rotating_inertia * 1e4:.3g} kg·cm² at the motor"
    taken = ", ".join(f"`application.log.{key}`" for key in figures if getattr(log, key) is None)
    worksheet.notes.append(
        Message(
            f"The log is read as that of the motor of a machine with {', '.join(figures.values())}.",
            f"If that was not this unit, give {taken}." if taken else "",
        )
    )
    if trace.load_is_torque and log.inertia is None and (log.lead or not machine.is_the_unit):
        spin_up = machine.trains[-1].terms(resting=False, driving=True)[1]
        peak = (trace.peak_torque or 0) * ((log.rated_torque or 0) if trace.torque_is_share else 1)
        if spin_up * (worksheet.motion.highest_acceleration(worksheet.lead) or 0) > _TELLING_INERTIA * peak:
            doubt_log(
                worksheet,
                "The inertia of the logged machine takes a good part of the torque in the ramps, and is not known. "
                "Give `application.log.inertia`.",
            )
