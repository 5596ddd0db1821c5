import types

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ballscrew
from ballscrew.host import host
from ballscrew.search.ranking import search
from support.jobs import sized

AXIS = {"stroke": 600, "speed": 0.25, "acceleration": 3, "dwell": 0.5, "mass": 60, "life": 5000}
OWN = {"name": "mine", "inertia": 3e-4, "rated_torque": 3, "max_torque": 9, "max_speed": 6000}
OWN |= {"rated_speed": 3000}


def selected(unit, **application):
    return ballscrew.select({"application": AXIS | application, "unit": unit})


@pytest.mark.parametrize(
    ("series", "unit"),
    [
        ("SGM7J", {}),
        ("any", {"product": "tbi"}),
        ("Siemens", {"product": "aok", "drive": "MF01"}),
        ("MSK", {"product": "agk"}),
    ],
)
def test_no_smaller_motor_of_the_series_passes(series, unit):
    motors = host().motors.of_series(series)
    passing = [
        entry for entry in selected(unit | {"motor_series": series}).candidates if entry.verdict == "pass"
    ]
    assert passing
    for entry in passing[:6]:
        (chosen,) = [motor for motor in motors if motor.name == entry.motor]
        assert "motor_series" not in entry.unit
        assert sized(entry.unit, **AXIS).verdict == "pass"
        for smaller in (motor for motor in motors if motor.strength < chosen.strength):
            try:
                assert sized(entry.unit | {"motor": smaller.name}, **AXIS).verdict != "pass"
            except ballscrew.InputError as error:
                assert "takes no" in str(error)


def test_a_brake_is_chosen_where_the_load_would_fall():
    def brakes(**application):
        candidates = selected({"motor_series": "HG-KR", "screw": "20x10"}, mass=25, **application).candidates
        return {entry.unit["brake"] for entry in candidates}

    assert brakes(orientation="vertical") == {True}
    assert brakes(orientation="vertical", external_brake=True) == brakes() == {False}


def test_a_series_without_a_motor_that_holds_gives_no_candidate():
    found = selected(
        {"product": "tbi", "screw": "SFU2505", "motor_series": "HG-MR"}, speed=0.1, process_force=9000
    )
    assert (found.candidates, found.rejected[0].motor) == ((), "HG-MR73")
    lift = selected({"product": "tbi", "motor_series": "HG-MR"}, orientation="vertical")
    assert (lift.candidates, "brake" in [check.id for check in lift.rejected[0].failed]) == ((), True)


def test_size_chooses_the_motor_for_a_named_screw():
    sizing = sized({"screw": "SFU1610", "motor_series": "HG-KR"}, **AXIS)
    assert sizing.job["unit"]["motor"].startswith("HG-KR")
    assert "motor" not in [point.topic for point in sizing.open_points]


@pytest.mark.parametrize("more", [{}, {"motor_series": "any"}])
def test_a_users_motor_is_never_swapped_nor_put_on_another_kit_in_silence(more):
    found = ballscrew.select({"application": AXIS, "unit": {"motor": OWN} | more}, top=9)
    assert {entry.motor for entry in found.candidates + found.rejected} == {"mine"}
    on_kits = [entry for entry in found.candidates + found.rejected if entry.drive in ("MF01", "RV01")]
    assert on_kits
    assert all(any("shaft and flange" in point.message for point in entry.open_points) for entry in on_kits)


@settings(max_examples=14)
@given(
    st.sampled_from(
        [
            {"product": "aok", "screw": "32x10", "nut": "FEM-E-C"},
            {"product": "agk", "screw": "20x20"},
            {"product": "far", "screw": "32x20"},
            {"product": "tkk", "size": "20-225 Al", "screw": "20x20"},
            {"product": "lintech", "screw": "RS100100", "ends": "S4", "nut": "preloaded"},
            {"product": "tbi", "screw": "SFU2510", "ratio": 2},
            {"product": "generic", "screw": "16x16"},
        ]
    ),
    st.sampled_from(["SGM7A", "HG", "Rexroth", "1FK2", "Festo", "any"]),
    st.fixed_dictionaries(
        {
            "speed": st.floats(0.05, 0.7),
            "acceleration": st.sampled_from([None, 0.5, 4, 15]),
            "mass": st.integers(2, 400),
            "process_force": st.sampled_from([0, 2000]),
            "orientation": st.sampled_from([0, 90]),
            "use": st.sampled_from(["handling", "machining"]),
            "max_utilisation": st.sampled_from([None, 0.7]),
        }
    ),
)
def test_the_bounds_change_no_result(unit, series, axis):
    job = ballscrew.read_job({"application": AXIS | axis, "unit": unit | {"motor_series": series}})
    assert search(job) == search(job, prune=False)


def test_the_bounds_hold_for_a_series_of_steppers_and_servos(plugins):
    """LinTech raises a stepper's torque by 1.6 and a servo's by 1.2. The axis takes 1.45 to 1.85 N·m."""
    common = {"series": "Mixed", "inertia": 3e-4, "max_speed": 3000}
    motors = [
        common | {"name": "S1", "type": "stepper", "peak_curve": [[0, 1], [3000, 1]]},
        common | {"name": "V2", "rated_torque": 2.4, "max_torque": 6, "rated_speed": 3000},
        common | {"name": "V3", "rated_torque": 4, "max_torque": 12, "rated_speed": 3000},
    ]
    plugins.register(types.SimpleNamespace(ballscrew_motors=ballscrew.hookimpl(lambda: motors)), "mixed")
    work = {"stroke": 300, "phases": [{"force": 1540, "speed": 0.02, "time": 10}], "mass": 2}
    unit = {"product": "lintech", "screw": "RS075020", "motor_series": "Mixed"}
    job = ballscrew.read_job({"application": work, "unit": unit})
    assert search(job) == search(job, prune=False)
    assert "V2" in {entry.motor for entry in ballscrew.select(job).candidates}


def test_a_companys_data_sheet_may_lift_what_a_bound_rules_out():
    job = {"application": AXIS | {"stroke": 200, "speed": 0.4, "mass": 5}, "unit": {"product": "tbi"}}
    sheets = {"datasheets": {"tbi": {"SFNU01605-4": {"speed_factor": 150000}}}}
    screws = [
        [entry.screw for entry in ballscrew.select(each, top=9).candidates] for each in (job, job | sheets)
    ]
    assert ["SFNU01605-4" in found for found in screws] == [False, True]
