"""Torques, the transmission and the brake, for the screw in support/worksheets.py."""

from math import pi, sqrt

import pytest
from pytest import approx

from ballscrew.errors import InputError
from ballscrew.job.options import Options
from ballscrew.sizing.unit import Transmission
from support.worksheets import (
    LEVEL,
    LIFT,
    MOTOR,
    PEAK,
    PUSHING,
    RADIUS,
    assert_check,
    assert_figures,
    assert_traceable,
    at_screw,
    between,
    ends,
    notes_with,
    printed,
    rated,
    statuses,
    unit_of,
)

GEAR = {"type": "gearbox", "ratio": 2.5, "efficiency": 0.8, "inertia": 0.6e-4, "friction": 0.07}
BELT = GEAR | {"type": "belt"}
JOURNAL = {"journal": (printed(14, "mm"), printed(30, "mm"))}
# The force, the acceleration and the time of each part of the cycle PUSHING.
CYCLE = ((890, 4, 0.1), (650, 0, 1.9), (410, -4, 0.1), (290, 4, 0.1), (50, 0, 1.9), (-190, -4, 0.1))


def through(link, job=PUSHING, options=None, **unit):
    return rated(job, options={"transmission": link} | (options or {}), **unit)


def at_motor(force, rate, rotor=2e-4):
    torque = at_screw(force, rate)
    return torque / 2.5 * (1 / 0.8 if torque > 0 else 0.8) + 0.07 + (0.6e-4 + rotor) * rate / RADIUS * 2.5


def rms(torque):
    return sqrt(sum(torque(force, rate) ** 2 * time for force, rate, time in CYCLE) / 6)


def test_the_mechanics_as_the_motor_sees_them():
    found = through(GEAR, motor=MOTOR, max_torque=printed(18, "N*m"))
    assert_figures(found, peak_torque=(at_motor(PEAK, 4), "N*m"), rms_torque=(rms(at_motor), "N*m"))
    assert_figures(found, friction_torque=(0.07 + (0.25 + 50 * RADIUS) / 2, "N*m"), motor_speed=(6000, "rpm"))
    assert_figures(found, load_inertia=(0.6e-4 + (3e-4 + 60 * RADIUS**2) / 6.25, "kg*m^2"))
    assert_figures(found, max_drive_torque=(7.2, "N*m"), transmitted_torque=(at_motor(PEAK, 4, 0), "N*m"))
    # The gear has no rating, so only the screw's limit is checked, against the screw's own torque.
    assert_check(found, "drive_torque", "provisional", at_screw(PEAK, 4) / 2.5, 7.2)
    braking = [-at_motor(force, -4) * 2.5 / RADIUS for force in (410, -190)]  # J for each metre
    assert_figures(
        found, regenerated_energy=(sum(braking) * 0.02, "J"), peak_braking_power=(braking[1] * 0.4, "W")
    )
    assert not notes_with(found, "braking resistor")


def test_a_damper_and_a_counterweight_count_in_the_load():
    found = rated(LIFT | {"viscous_friction": 200, "counterweight": 25})
    assert_figures(
        found, friction_torque=(0.25 + 130 * RADIUS, "N*m"), load_inertia=(3e-4 + 85 * RADIUS**2, "kg*m^2")
    )
    moves = [{"distance": 300, "mass": 98.5}, {"distance": -300}]
    for job, origin in ((LEVEL | {"moves": moves}, "derived"), (LEVEL | {"mass": 98.5}, "user")):
        inertia = rated(job).values["load_inertia"]
        assert (inertia.value, dict(inertia.inputs)["m"].origin) == approx((3e-4 + 100 * RADIUS**2, origin))


@pytest.mark.parametrize(("dwell", "notes"), [(9, 1), (10, 0)])
def test_much_braking_power_is_noted(dwell, notes):
    # 200 kg sink at 0.4 m/s. Each cycle takes 4 s and two dwells, so 1163 J are 53 W or 48 W.
    found = rated({"stroke": 800, "speed": 0.4, "mass": 188, "orientation": 90, "dwell": dwell})
    energy = -at_screw(-189.5 * 9.81) / RADIUS * 0.8
    assert_figures(found, regenerated_energy=(energy, "J"))
    assert len(notes_with(found, f"{energy / (4 + 2 * dwell):.0f} W on average")) == notes


def test_a_gearbox_is_rated_at_its_output():
    found = through(
        GEAR | {"max_torque": 9, "rated_torque": 3, "max_speed": 5500}, max_torque=printed(18, "N*m")
    )
    assert_figures(found, screw_torque=(at_screw(PEAK, 4), "N*m"))
    assert_check(found, "drive_torque", "pass", at_screw(PEAK, 4) / 2.5, 3.6)
    assert_check(found, "drive_rms_torque", "pass", rms(at_screw), 3)
    assert_check(found, "drive_speed", "fail", 6000, 5500)
    idle = through(GEAR | {"max_torque": 9, "rated_torque": 3, "max_speed": 5500}, {})
    assert statuses(idle, "drive_torque", "drive_rms_torque", "drive_speed") == ["skipped"] * 3


@pytest.mark.parametrize(
    ("gear", "screw", "blamed"), [(2, 18, "gearbox"), (9, 2, "screw unit"), (2, 2, "gearbox")]
)
def test_the_weaker_part_is_named(gear, screw, blamed):
    found = through(GEAR | {"max_torque": gear}, motor=MOTOR, max_torque=printed(screw, "N*m"))
    assert (
        f"The {blamed} cannot"
        in assert_check(found, "drive_torque", "fail", at_screw(PEAK, 4) / 2.5, 0.8).message
    )


@pytest.mark.parametrize(
    ("link", "job", "status"),
    [
        (GEAR, PUSHING, "provisional"),
        (GEAR, {}, "skipped"),
        ({"type": "coupling", "name": "K 20"}, PUSHING, "provisional"),
        ({"type": "coupling"}, PUSHING, "skipped"),
    ],
)
def test_a_named_or_geared_part_needs_its_rating(link, job, status):
    assert_check(through(link, job), "drive_torque", status)


def test_a_belt_pulls_on_both_shafts():
    motor, force = MOTOR | {"max_radial_load": 330}, at_motor(PEAK, 4, 0) / 0.016
    found = through(BELT | {"pulley_diameter": 32}, motor=motor, unit=JOURNAL)
    assert_figures(found, belt_pull=(force, 1.5 * force, 2 * force, "N"))
    limits = [
        stress * pi * 14**3 / 32 / (lever * 30) for stress, lever in ((60, 1.3), (100, 0.8), (160, 0.5))
    ]
    assert_check(found, "journal_load", "pass", 1.5 * force, limits[1])
    journal = found.compared["journal_load"][1]
    assert (*ends(journal), *journal.settled_by) == approx((*limits, "max_radial_load"))
    for stated, pull in ((90, force), (240, 240)):
        link = BELT | {"pulley_diameter": 32, "belt_pull": stated}
        found = through(link, options={"datasheet": {"max_radial_load": 200}}, motor=motor)
        assert_check(found, "radial_load", "pass", pull, 330)
        assert_check(found, "journal_load", "pass" if pull < 200 else "fail", pull, 200)


def test_a_pull_that_is_not_checked_names_what_is_missing():
    pulley, kind = "unit.transmission.pulley_diameter", "unit.transmission.type"
    found = through(BELT, motor=MOTOR, unit=JOURNAL)
    assert assert_check(found, "radial_load", "provisional").message.job_keys == (
        pulley,
        "unit.motor.max_radial_load",
    )
    assert through({"ratio": 2.5}, unit=JOURNAL).find("journal_load").message.job_keys == (pulley, kind)
    keys = through(BELT | {"belt_pull": 240}, {}).find("journal_load").message.job_keys
    assert keys == ("unit.datasheet.max_radial_load",)
    assert statuses(through(BELT | {"pulley_diameter": 32}, {}), "journal_load") == ["skipped"]
    assert (
        statuses(through(BELT, driven_nut=True), "journal_load")
        == statuses(through(GEAR), "journal_load")
        == [None]
    )


KIT = Transmission(name="belt", ratio=printed(2, "1"), inertia=between(2e-5, 3e-5, 4e-5, "kg*m^2"))


def test_a_makers_belt_pulls_on_the_users_motor():
    found = rated(LEVEL, motor=MOTOR, unit={"transmission": KIT})
    assert statuses(found, "radial_load", "journal_load") == ["provisional", None]
    assert statuses(rated(LEVEL, unit={"transmission": KIT}), "radial_load") == [None]
    assert statuses(rated(LEVEL, motor=MOTOR), "radial_load") == [None]


def test_a_torque_is_carried_from_one_shaft_to_the_other():
    link = unit_of(options={"transmission": GEAR}).transmission
    assert link.at_screw(printed(3, "N*m"))[:2] == (7.5, "N*m")
    assert link.at_motor(printed(3, "N*m"))[:2] == approx((1.57, "N*m"))
    assert [each.in_line for each in (link, Transmission(), Transmission(ratio=link.ratio))] == [
        False,
        True,
        False,
    ]


class Aliased(Options):
    """A product with keys of its own for the figures of [unit.transmission]."""

    ratio: float | None = None
    kept: float | None = None
    turning: float | None = None
    most: float | None = None

    def _drive_aliases(self):
        return {"ratio": "ratio", "efficiency": "kept", "inertia": "turning", "max_torque": "most"}


def link_of(keys, **unit):
    return unit_of(options=Aliased.read(keys, "unit"), **unit).transmission


HUB = 2700 * 0.025**5


def test_what_the_job_leaves_out_of_its_gear_is_estimated():
    link = link_of({"ratio": 5}, unit=JOURNAL)
    assert (link.name, link.own, link.title) == (
        "belt or gear",
        True,
        "Belt or gear, i = 5, for Ø14 (by the customer)",
    )
    assert (link.inertia.value, link.efficiency.value, link.friction.high) == approx((0.9 * HUB, 0.95, 0.125))
    asked = [value.settled_by for value in (link.inertia, link.efficiency, link.friction)]
    assert asked == [("unit.turning",), ("unit.kept",), ("unit.transmission.friction",)]
    assert link.ratio[:4] == (5, "1", "user", "unit.ratio")
    belt, gear = (
        link_of({"transmission": {"type": kind, "ratio": 5, "friction": 0.07}})
        for kind in ("belt", "gearbox")
    )
    assert (belt.efficiency.low, gear.efficiency.low, gear.friction.high) == (1, 0.85, 0.07)
    assert gear.inertia.settled_by == ("unit.transmission.inertia",)
    assert link_of({"ratio": 5, "kept": 0.8}).friction.high == 0


def test_a_coupling_is_allowed_for_where_there_is_a_motor_or_a_table():
    assert link_of({"ratio": 1}) == Transmission()
    assert (link_of({"turning": 3e-5}).name, link_of({"turning": 3e-5}).inertia.value) == (
        "direct drive",
        3e-5,
    )
    link = link_of({}, motor=MOTOR)
    assert (link.name, link.title, link.inertia.high) == approx(("coupling", "", 6 * HUB + 0.7 * 2e-4))
    named = link_of({"transmission": {"name": "K 20", "inertia": 3e-5, "source": "A list"}}, unit=JOURNAL)
    assert (named.title, named.inertia.source) == (
        "Coupling K 20 (by the customer)",
        "A list (unit.transmission.inertia)",
    )
    assert link_of({}, motor=MOTOR, driven_nut=True).name == "belt or gear"
    assert link_of({"transmission": {"belt_pull": 240}}).title == "Belt, i = 1 (by the customer)"


def test_a_kit_keeps_its_ratio_and_takes_the_other_figures():
    link = link_of({"ratio": 3, "most": 7}, unit={"transmission": KIT})
    assert (link.ratio.value, link.max_torque[:2], link.own) == (2, (7, "N*m"), False)
    supplied = Transmission(name="belt", own=True, title="Side drive", inertia=printed(3e-5, "kg*m^2"))
    link = link_of({"ratio": 3}, unit={"transmission": supplied})
    assert (link.name, link.title, link.inertia.value) == ("belt", "Side drive, i = 3", 3e-5)


def test_a_products_key_may_repeat_the_table():
    link = link_of({"ratio": 2.5, "most": 3.601, "transmission": {"max_torque": 9}})
    assert link.max_torque[:2] == (3.6, "N*m")
    assert_traceable(dict(link.max_torque.inputs)["M"])
    assert [link_of({"ratio": ratio}).ratio.value for ratio in (0.01, 1000)] == [0.01, 1000]


@pytest.mark.parametrize(
    ("keys", "unit", "refusal"),
    [
        ({"transmission": GEAR}, {"unit": {"transmission": KIT}}, "unit.transmission: .*maker's own"),
        ({"transmission": GEAR}, {"unit": {"screw": None}}, "unit.transmission: .*no screw"),
        ({"kept": 0.8}, {"unit": {"transmission": KIT}}, "unit.kept: "),
        ({"ratio": 1000.5}, {}, "unit.ratio: "),
        ({"ratio": 0.009}, {}, "unit.ratio: "),
        ({"ratio": 2.4, "transmission": GEAR}, {}, r"unit.ratio: .* 2.5\. "),
        ({"most": 9, "transmission": GEAR | {"max_torque": 9}}, {}, "unit.most: .* 3.6 at the motor"),
        ({"transmission": {"type": "belt"}}, {}, "unit.transmission.ratio: "),
        ({"transmission": {"type": "gearbox"}}, {}, "unit.transmission.ratio: "),
        ({"transmission": {"type": "coupling", "ratio": 2}}, {}, "unit.transmission.type: .*no ratio"),
        (
            {"transmission": {"type": "coupling"}},
            {"driven_nut": True},
            "unit.transmission.type: .*driven nut",
        ),
        ({"transmission": GEAR | {"belt_pull": 240}}, {}, "unit.transmission.belt_pull: "),
        ({"transmission": GEAR | {"pulley_diameter": 32}}, {}, "unit.transmission.pulley_diameter: "),
    ],
)
def test_a_refusal_names_its_key(keys, unit, refusal):
    with pytest.raises(InputError, match=f"^{refusal}"):
        link_of(keys, **unit)


def test_a_gears_losses_do_not_hide_the_torque_of_a_load_that_drives_the_screw():
    # The screw holds back 12.2 N·m, of which only 0.6 / 5 reach the motor.
    job = {
        "speed": 0.05,
        "mass": 20,
        "guide_friction": 70,
        "moves": [{"distance": 200, "force": -9000}, {"distance": -200}],
    }
    found = through({"type": "gearbox", "ratio": 5, "efficiency": 0.6}, job, max_torque=printed(9, "N*m"))
    assert_check(found, "drive_torque", "fail", -at_screw(-8930) / 5, 1.8)


def test_the_play_of_a_gear_adds_to_the_nuts():
    job, nut = LEVEL | {"max_backlash": 0.06, "repeatability": 0.02}, printed(0.03, "mm")
    found = through(GEAR | {"backlash": "30 arcmin"}, job, backlash=nut, repeatability=nut)
    assert_figures(found, transmission_backlash=(10 / 720, "mm"))
    assert_check(found, "backlash", "pass", 0.03 + 10 / 720, 0.06)
    assert_check(found, "repeatability", "fail", 0.03 + 5 / 720, 0.02)
    for link in (GEAR, {"ratio": 2.5}):
        assert through(link, job, backlash=nut).find("backlash").demand_range == approx(
            (0.03, 0.03 + 10 / 540)
        )
    assert_check(through(BELT, job, backlash=nut), "backlash", "pass", 0.03, 0.06)
