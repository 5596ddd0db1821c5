"""Sizing of Power Drive Trains, IDTA 02021."""

import datetime
import math
from collections.abc import Iterator, Mapping

from basyx.aas import model

from ballscrew.host import host
from ballscrew.plugins.formats.aas.elements import Element, Template, asset_id
from ballscrew.plugins.formats.aas.motion import columns
from ballscrew.plugins.formats.aas.technical import naming
from ballscrew.records.design import Design
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, derive, given

_T = Template("PowerDriveTrainSizing")
_CRITICALITY = {"fail": "error", "provisional": "warning"}
_AT_THE_MOTOR = "at the motor shaft"


def drive_sizing(design: Design, id: str, paths: Mapping[str, str]) -> model.Submodel:
    worksheet = design.choice.worksheet
    requirements = [_motion(worksheet, paths.get("motion")), _brake(worksheet), _usage(worksheet)]
    return _T.submodel(
        id,
        [
            _project(design, paths["sidecar"]),
            _T.collection("ApplicationRequirements", requirements),
            _spindle_drive(design),
            _T.collection("SizingResult", _results(design)),
        ],
    )


def _project(design: Design, sidecar: str) -> Element:
    plm = design.job.plm
    day = plm.date and datetime.datetime.combine(plm.date, datetime.time())
    return _T.collection(
        "SizingProjectInformation",
        [
            _T.text("ClientName", plm.company),
            _T.text("SizingProjectName", design.job.name),
            _T.text("SizingProjectAxisReference", plm.part_number) if plm.part_number else None,
            _T.prose("SizingProjectDescription", plm.title) if plm.title else None,
            _T.file("SizingProjectLink", sidecar, "application/json"),
            _T.text("SizingToolName", "ballscrew"),
            _T.typed("DateCreated", datetime.datetime, None),
            _T.typed("DateChanged", datetime.datetime, day),
            _T.collection("ContactInformation", [], plm.author or ""),
        ],
    )


def _motion(worksheet: Worksheet, table: str | None) -> Element | None:
    heaviest = worksheet.motion.mass
    mass = None if heaviest is None else given(heaviest, "kg", "application.mass")
    loads = [
        _T.number("FrictionCoefficient", worksheet.asked("friction_coefficient", "1"), "Of the guide"),
        _T.number("FrictionForce", worksheet.asked("guide_friction", "N"), "N, of the guide"),
        _T.number("CompensationForce", worksheet.asked("counterforce", "N"), "N"),
        _T.number("CounterMass", worksheet.asked("counterweight", "kg"), "kg"),
        _T.number("LoadMass", mass, "kg, without the unit's own. The heaviest in the cycle."),
    ]
    if table is None and not any(load is not None for load in loads):
        return None
    headings = [_T.typed(name, float, None, note) for name, note in columns(worksheet).items()]
    section = [
        *loads,
        _T.collection("MetadataLinearMotionFile", headings),
        _T.file("MotionSectionFile", table, "text/csv") if table else None,
    ]
    sections = _T.collection("MotionPatternSections", [_T.collection("LinearSection01", section)])
    return _T.collection("MotionPattern", [sections])


def _brake(worksheet: Worksheet) -> Element | None:
    motor = worksheet.unit.motor
    if motor is None:
        return None
    present = _T.text("BrakePresent", "true" if motor.brake_torque else "false", "In the motor")
    return _T.collection("OverallSystemRequirements", [present])


def _usage(worksheet: Worksheet) -> Element | None:
    shifts = worksheet.application.shifts
    if shifts is None:
        return None
    figures = {
        "CyclesPerMinute": 60 / shifts.cycle_time,
        "OperatingHoursPerDay": shifts.hours_per_day,
        "OperatingDaysPerYear": shifts.days_per_week * shifts.weeks_per_year,
    }
    numbers = [
        _T.number(name, given(number, "1", "application.shifts"), "") for name, number in figures.items()
    ]
    return _T.collection("UsageProfile", numbers)


def _spindle_drive(design: Design) -> Element | None:
    """The screw drive, including its belt or coupling, for which the template has no other place."""
    screw, link = design.choice.unit.screw, design.choice.unit.transmission
    if screw is None:
        return None
    efficiency = derive("", "1", lambda a, b: a * b, a=screw.efficiency, b=link.efficiency)
    inertia = derive(
        "", "", lambda j, own, i: j + own / i**2, j=link.inertia, own=screw.inertia, i=link.ratio
    )
    drag = derive("", "", lambda m, own, i: m + own / i, m=link.friction, own=screw.drag_torque, i=link.ratio)
    feed = derive("", "mm", lambda lead, i: lead / i, lead=screw.lead, i=link.ratio)
    statements = [
        _T.number("Efficiency", efficiency, "A share of 1"),
        _T.number("InertiaMotorSide", inertia, f"kg·m² {_AT_THE_MOTOR}, without motor and load"),
        _T.number("NoLoadTorque", drag, f"N·m {_AT_THE_MOTOR}"),
        _T.number(
            "InclinationAngle", design.choice.worksheet.asked("orientation", "deg"), "rad", math.pi / 180
        ),
        _T.number("FeedConstant", feed, f"m for each revolution {_AT_THE_MOTOR}", 1e-3),
    ]
    drive = _T.entity("SpindleDrive", statements, asset=asset_id(design))
    return _T.collection("TransformationMechanism", [drive])


def _results(design: Design) -> Iterator[Element]:
    worksheet, motor = design.choice.worksheet, design.choice.unit.motor
    values = worksheet.values
    rotor = None
    if motor and motor.inertia:
        rotor = derive(
            "", "kg*m^2", lambda own, brake: own + brake, own=motor.inertia, brake=motor.brake_inertia
        )
    overall = [
        _T.number("ExternalMomentOfInertia", values.get("load_inertia"), f"kg·m² {_AT_THE_MOTOR}"),
        _T.number("InternalMomentOfIntertia", rotor, "kg·m², of the motor and its brake"),
        _T.number("MassInertiaRatio", values.get("inertia_ratio"), ""),
    ]
    yield _T.entity(
        "OverallSystem", [_T.prose("ManufacturerProductDesignation", design.sizing.designation), *overall]
    )
    unit = [
        _T.text("MainComponentType", "Spindle drive" if worksheet.unit.screw else "Linear guide"),
        *naming(_T, design),
        _T.number("MaxTorqueUtilizationPercentage", _utilisation(worksheet, "drive_torque"), "%", 100),
        _T.number(
            "MaxRotationSpeedUtilizationPercentage",
            _utilisation(worksheet, "speed") if worksheet.unit.screw else None,
            "%",
            100,
        ),
        _T.number("CalculatedServiceLife", values.get("life_hours"), "h"),
    ]
    yield _T.entity("MainComponent01", unit)
    if motor is not None:
        number = next((line.part_number for line in design.sizing.bom if "motor" in line.parts), None)
        statements = [
            _T.text("MainComponentType", "Motor"),
            _T.text("ManufacturerName", _motors_maker(design)),
            _T.text("ManufacturerArticleNumber", number),
            _T.prose("ManufacturerProductDesignation", motor.name),
            _T.text("ManufacturerOrderCode", None),
            _T.number(
                "MaxTorqueUtilizationPercentage", _utilisation(worksheet, "motor_peak_torque"), "%", 100
            ),
            _T.number("MaxTorqueUtilization", values.get("peak_torque"), "N·m"),
            _T.number(
                "MaxRotationSpeedUtilizationPercentage", _utilisation(worksheet, "motor_speed"), "%", 100
            ),
            _T.number("MaxRotationSpeedUtilization", values.get("motor_speed"), "rpm"),
            _T.number("MassInertiaRatio", values.get("inertia_ratio"), ""),
            _T.number("RmsOfMotorTorque", values.get("rms_torque"), "N·m"),
        ]
        yield _T.entity("MainComponent02", statements)
    messages = [
        _T.collection(
            f"Message{place:02}", [_T.text("CriticalityOfMessage", level), _T.prose("MessageText", text)]
        )
        for place, (level, text) in enumerate(_messages(design), 1)
    ]
    yield _T.collection("Messages", messages)
    yield _T.prose("TextStatement", f"Verdict: {design.sizing.outcome}")


def _motors_maker(design: Design) -> str | None:
    """The maker of a built-in motor. A stored job holds other motors only by their figures, so they have none."""
    stated, library = design.job.unit.get("motor"), host().motors
    name = stated.get("library") if isinstance(stated, dict) else stated
    named = library.find(name) if name else None
    return named.motor.maker if named and library.is_built_in(named.motor) else None


def _utilisation(worksheet: Worksheet, id: str) -> Value | None:
    if id not in worksheet.compared or worksheet.compared[id][1].low <= 0:
        return None
    demand, limit = worksheet.compared[id]
    return derive("", "1", lambda asked, allowed: asked / allowed, asked=demand, allowed=limit)


def _messages(design: Design) -> Iterator[tuple[str, str]]:
    sizing = design.sizing
    for status, level in _CRITICALITY.items():
        for check in sizing.checks:
            if check.status == status:
                yield level, f"{check.traits.title}: {status}. {check.message}".strip()
    yield from (("warning", f"Open: {point.message}") for point in sizing.open_points)
    for check in sizing.checks:
        if check.status == "skipped":
            yield "info", f"{check.traits.title}: skipped. {check.message}".strip()
    yield from (("info", note) for note in sizing.notes)
