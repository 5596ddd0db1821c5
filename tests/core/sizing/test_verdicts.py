"""What a verdict means, over every product."""

from dataclasses import astuple

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import ballscrew
from ballscrew.host import host
from ballscrew.sizing.verdicts import needs
from ballscrew.views.forms import example_job, product_fields
from support.jobs import check, run, sized

WORSE = {"pass": 0, "provisional": 1, "fail": 2}
AOK = {"product": "aok", "screw": "32x10", "drive": "MF01", "motor": "MSK 060C"}
AXIS = {
    "stroke": 600,
    "speed": 0.3,
    "acceleration": 2,
    "mass": 40,
    "guide_friction": 50,
    "life": 20000,
    "dwell": 1,
}
# The examples of these products have no estimates.
WITH_ESTIMATES = {
    "aok": {"product": "aok", "screw": "20x20", "edition": "2007"},
    "agk": {"product": "agk", "screw": "20x20", "edition": "2007"},
    "far": {"product": "far", "screw": "63x20", "seal": "reinforced"},
}
each_product = pytest.mark.parametrize("name", sorted(host().products))

axes = st.fixed_dictionaries(
    {
        "stroke": st.integers(200, 1200),
        "speed": st.floats(0.05, 0.6),
        "acceleration": st.floats(2, 8),
        "mass": st.integers(2, 150),
        "guide_friction": st.integers(1, 300),
        "process_force": st.integers(1, 1500),
        "dwell": st.sampled_from([0, 1, 10]),
        "life": st.integers(100, 20000),
        "orientation": st.sampled_from([0, 0, 90]),
        "external_brake": st.just(True),
    }
)


def topics(sizing):
    return {point.topic for point in sizing.open_points}


def settled(name, axis, unit=None):
    """The product's example unit on this axis, at a length that stays."""
    try:
        sizing = sized(unit or example_job(host().product(name))["unit"], **axis)
    except ballscrew.InputError:
        assume(False)
    return sizing.job["unit"] | {"length": sizing.values["length"].value}


def test_a_complete_job_leaves_nothing_open():
    assert sized(AOK, **AXIS).outcome == "pass"


@pytest.mark.parametrize(("key", "topic"), [("acceleration", "ramps"), ("life", "life")])
def test_what_the_job_leaves_out_is_open_and_changes_no_verdict(key, topic):
    assert sized(AOK, **AXIS | {key: None}).outcome == f"pass; open: {topic}"


def test_a_job_without_loads_says_so():
    sizing = sized({"product": "aok", "screw": "32x10"}, stroke=600, orientation="vertical")
    assert sizing.outcome == "pass; open: loads, ramps, life, motor, brake"


def test_a_required_life_without_loads_is_provisional():
    life = check(sized(AOK, **AXIS | {"mass": None}), "life")
    assert (life.status, "application.mass" in life.message) == ("provisional", True)


def test_a_unit_without_a_code_or_holes_says_so():
    assert topics(sized({"product": "tkk", "size": "30-325 Al", "screw": "32x20"}, **AXIS)) >= {
        "order_code",
        "holes",
    }
    assert "holes" in topics(sized({"product": "generic", "screw": "25x10"}, **AXIS))


def test_firm_holes_at_an_estimated_distance_are_open():
    points = sized({"product": "hiwin", "screw": "25x10", "ends": "fixed-fixed"}, **AXIS).open_points
    assert ("holes", "The distance between the mounting holes is estimated.") in map(astuple, points)


def test_the_table_shows_open_points_beside_the_verdict():
    out = run("size", "AOK-032-NN-1, 1283 mm/13/T7/1/1/3/81/31/02/12/OF01/00/00/01").out
    assert out.splitlines()[-1].endswith("; open: loads, ramps, life, motor")


@pytest.mark.parametrize(("margin", "status"), [("61 %", "pass"), ("59 %", "fail")])
def test_a_margin_holds_for_speeds_and_not_for_lengths(margin, status):
    sizing = sized(AOK, **AXIS, max_utilisation=margin)  # 0.3 m/s of 3000 rpm · 10 mm
    assert (check(sizing, "speed").status, check(sizing, "overtravel").status) == (status, "pass")


def test_a_margin_holds_for_every_load_and_torque():
    tight = sized(AOK, **AXIS, max_utilisation="0.01 %")
    ids = ("static_load", "buckling", "drive_torque", "motor_peak_torque", "motor_rms_torque", "motor_speed")
    assert {check(tight, id).status for id in ids} == {"fail"}


@each_product
@settings(max_examples=25)
@given(axes, st.sampled_from(["mass", "process_force", "speed", "life", "load_factor"]), st.floats(1.01, 12))
def test_asking_for_more_never_improves_a_verdict(name, axis, key, factor):
    unit = settled(name, axis)
    harder = axis | {key: axis.get(key, 1) * factor}
    assert WORSE[sized(unit, **harder).verdict] >= WORSE[sized(unit, **axis).verdict]


@each_product
@settings(max_examples=25)
@given(axes, st.data())
def test_a_data_sheet_within_the_estimates_never_turns_a_pass_into_a_fail(name, axis, data):
    unit = settled(name, axis, WITH_ESTIMATES.get(name))
    before = sized(unit, **axis)
    fields = {field.key: field.unit or "1" for field in product_fields(host().product(name))}
    estimates = [
        (value.settled_by[0], end)
        for key, value in before.values.items()
        if value.settled_by == (key.replace("max_drive_", "max_"),)
        and fields.get(f"datasheet.{value.settled_by[0]}") == value.unit
        for end in (value.low, value.high)
        if end > 0
    ]
    figures = dict(data.draw(st.lists(st.sampled_from(estimates), min_size=1, max_size=4)))
    try:
        after = sized(unit | {"datasheet": unit.get("datasheet", {}) | figures}, **axis)
    except ballscrew.InputError:  # ends that no one nut has together
        assume(False)
    held = {each.id for each in before.checks if each.status == "pass"}
    assert [each.id for each in after.checks if each.status == "fail" and each.id in held] == []


@each_product
@settings(max_examples=10)
@given(axes, st.sets(st.sampled_from(["speed", "acceleration", "mass"])), st.floats(0.001, 1))
def test_every_stated_need_has_a_check_that_is_not_skipped(name, axis, left_out, figure):
    unit = {key: value for key, value in settled(name, axis).items() if not key.startswith("load_")}
    stated = {
        key: figure
        for key in needs()
        if key not in ("shifts", "max_inertia_ratio", "max_static_torque_ratio")
    }
    sizing = sized(unit, **{key: axis[key] for key in axis.keys() - left_out} | stated)
    assert [key for key in stated if check(sizing, needs()[key]).status == "skipped"] == []
