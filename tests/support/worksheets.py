"""Sizing without a product: a unit with round figures goes straight through core's steps, in a millisecond or two."""

import math
import re
from dataclasses import replace
from typing import get_args

from pytest import approx

from ballscrew.inputs import quantities
from ballscrew.job.application import Application
from ballscrew.job.datasheet import Datasheet
from ballscrew.job.guide import GuideTable
from ballscrew.job.motor import MotorTable
from ballscrew.job.options import Options
from ballscrew.job.transmission import TransmissionTable
from ballscrew.sizing.checks import Status, Topic
from ballscrew.sizing.motor import described_motor
from ballscrew.sizing.steps import rate
from ballscrew.sizing.transmission import with_transmission
from ballscrew.sizing.unit import Screw, Unit
from ballscrew.sizing.verdicts import conclude
from ballscrew.values import Origin, estimate, exact

UNITS = {kind.unit for kind in vars(quantities).values() if isinstance(kind, quantities.Kind)}
UNITS |= {"1", "1/K", "h", "J", "km", "N/mm^2", "rev", "W"}
TABLES = {"application": Application, "unit": Options, "unit.datasheet": Datasheet, "unit.motor": MotorTable}
TABLES |= {"unit.transmission": TransmissionTable, "unit.guide": GuideTable}
KEYS = {f"{name}.{key}" for name, table in TABLES.items() for key in table.model_fields}
KEYS |= {"application.shifts.cycle_time", "application.log.time", "application.log.force"}
KEYS |= {"unit.pretension", "unit.code"}


def printed(number, unit="N"):
    return exact(number, unit, "catalog", "a catalog")


def between(low, usual, high, unit="N", *settled_by):
    return estimate(usual, low, high, unit, "a guess", *settled_by)


RADIUS = 0.010 / (2 * math.pi)  # m of travel for each radian of the screw
SCREW = Screw(
    diameter=25,
    lead=printed(10, "mm"),
    core_diameter=printed(21, "mm"),
    dynamic_rating=printed(16_000),
    static_rating=printed(32_400),
    efficiency=printed(0.88, "1"),
    drag_torque=printed(0.25, "N*m"),
    inertia=printed(3e-4 + 1.5 * RADIUS**2, "kg*m^2"),
    nut_mass=printed(1.5, "kg"),
    max_screw_speed=printed(4200, "rpm"),
    buckling_load=printed(20_000),
)
# 60 kg move with the nut. Each ramp takes 0.1 s and 20 mm, and the cycle takes 6 s at a mean of 1600 rpm.
LEVEL = {"stroke": 800, "speed": 0.4, "acceleration": 4, "dwell": 0.9, "mass": 58.5, "guide_friction": 50}
PUSHING = LEVEL | {"process_force": 600}
LIFT = LEVEL | {"orientation": 90}
PEAK = 600 + 50 + 60 * 4  # N, of PUSHING
TRAVELS = ((890, 0.02), (650, 0.76), (410, 0.02), (290, 0.02), (50, 0.76), (190, 0.02))  # N and m, of PUSHING
MEAN = math.cbrt(sum(force**3 * way for force, way in TRAVELS) / 1.6)
MOTOR = {"inertia": 2e-4, "max_speed": 6500, "peak_curve": [[0, 12], [6500, 12]]}
MOTOR |= {"continuous_curve": [[0, 4], [6500, 4]]}


def at_screw(force, rate=0):
    """The torque that SCREW takes."""
    return force * RADIUS * (1 / 0.88 if force > 0 else 0.88) + 0.25 + 3e-4 * rate / RADIUS


def motor_of(**figures):
    return described_motor(MotorTable.read(figures, "unit.motor"))


def unit_of(*, motor=None, options=None, unit=None, **screw):
    """`options` are keys of [unit], `unit` has fields of `Unit`, and the rest are fields of `Screw`."""
    options = (
        options if isinstance(options, Options) else Options.read({"motor": motor} | (options or {}), "unit")
    )
    plain = Unit(
        designation="a screw",
        options=options,
        screw=replace(SCREW, **screw),
        length=printed(1100, "mm"),
        max_length=printed(3000, "mm"),
        max_travel=printed(900, "mm"),
        motor=motor and motor_of(**motor),
    )
    return with_transmission(replace(plain, **unit or {}))


def application_of(job):
    return Application.read({key: value for key, value in job.items() if value is not None}, "application")


def rated(job, *steps, **unit):
    """The finished worksheet. `steps` are a product's own."""
    worksheet = rate(unit_of(**unit), application_of(job))
    for step in steps:
        step(worksheet)
    conclude(worksheet)
    worksheet.complete()
    assert_well_formed(worksheet)
    return worksheet


def assert_well_formed(worksheet):
    """What the sidecar and the front ends rely on, whatever the figures are."""
    seen = set()
    for name, value in worksheet.values.items():
        assert re.fullmatch("[a-z_]+", name)
        assert_traceable(value, seen)
    assert len({check.id for check in worksheet.checks}) == len(worksheet.checks)
    for check in worksheet.checks:
        assert re.fullmatch("[a-z_]+", check.id) and check.status in get_args(Status)
        assert bool(check.message) == (check.status != "pass")
    for id, (demand, limit) in worksheet.compared.items():
        assert demand.unit == limit.unit == (id.traits.unit or limit.unit) and worksheet.remedies[id]
        assert_traceable(demand, seen)
        assert_traceable(limit, seen)
    assert all(point.topic in get_args(Topic) for point in worksheet.open_points)
    for text in (*worksheet.notes, *(each.message for each in (*worksheet.open_points, *worksheet.checks))):
        assert "None" not in text and set(getattr(text, "job_keys", ())) <= KEYS
    assert all(worksheet.notes) and all(point.message for point in worksheet.open_points)


def assert_traceable(value, seen=None):
    """It has a known unit, an origin and a source, and names only keys that exist. So do all of its inputs."""
    seen = set() if seen is None else seen
    if id(value) in seen:
        return
    seen.add(id(value))
    assert value.unit in UNITS and value.origin in get_args(Origin) and value.low <= value.value <= value.high
    assert value.source and "None" not in value.source
    assert value.origin != "user" or " " in value.source or value.source in KEYS
    assert all(key in KEYS or key in Datasheet.model_fields for key in value.settled_by)
    for symbol, each in value.inputs:
        assert re.fullmatch(r"[^\W_]{1,2}(_\w+)?|[a-z]+", symbol)
        assert_traceable(each, seen)


def ends(value):
    return value.low, value.value, value.high


def assert_figures(worksheet, **expected):
    """Each is a number with its unit, or the low, usual and high end with their unit."""
    for name, (*numbers, unit) in expected.items():
        value = worksheet.values[name]
        assert (name, *ends(value), value.unit) == approx((name, *(numbers * 3)[:3], unit))


def assert_check(worksheet, id, status, demand=None, limit=None):
    check = worksheet.find(id)
    assert (check.status, check.demand, check.limit) == approx((status, demand, limit))
    return check


def statuses(worksheet, *ids):
    return [check and check.status for check in map(worksheet.find, ids)]


def notes_with(worksheet, words):
    return [note for note in worksheet.notes if words in note]


def topics(worksheet):
    return [point.topic for point in worksheet.open_points]
