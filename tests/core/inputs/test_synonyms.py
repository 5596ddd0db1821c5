import pytest

import ballscrew
from ballscrew.inputs.synonyms import hint_for_key
from ballscrew.job.application import Application
from ballscrew.job.datasheet import Datasheet
from ballscrew.job.motor import MotorTable
from support.jobs import refusal, sized

GENERIC = {"product": "generic", "screw": "16x5"}


@pytest.mark.parametrize(
    ("table", "typed", "meant"),
    [
        (MotorTable, "peak_torque", "max_torque"),
        (MotorTable, "peak_torqe", "max_torque"),
        (MotorTable, "torque_max", "max_torque"),
        (MotorTable, "continuous_torque", "rated_torque"),
        (MotorTable, "holding_torque", "max_torque"),
        (MotorTable, "pull_out_curve", "peak_curve"),
        (MotorTable, "nominal_speed", "rated_speed"),
        (MotorTable, "continuous_stall_torque", "standstill_torque"),
        (Application, "stiffness", "min_rigidity"),
        (Application, "decel", "deceleration"),
        (MotorTable, "rotor_inertia", "inertia"),
        (Application, "travel", "stroke"),
        (Application, "stroke_mm", "stroke"),
        (Application, "max_speed", "speed"),
        (Application, "payload", "mass"),
        (Application, "load", "mass or process_force"),
        (Application, "acceleraton", "acceleration"),
        (Datasheet, "root_diameter", "core_diameter"),
        (Datasheet, "c0a", "static_rating"),
    ],
)
def test_a_hint_goes_by_meaning(table, typed, meant):
    with pytest.raises(ballscrew.InputError, match=rf"unknown key\. Did you mean {meant}\?"):
        table.read({typed: 1})


@pytest.mark.parametrize(
    ("typed", "known"),
    [
        ("min_speed", "max_speed"),
        ("stall_torque", "max_torque"),
        ("deceleration", "acceleration"),
        ("rated_speed", "max_speed"),
        ("lead_factor", "load_factor"),
        ("ball_diameter", "nut_diameter"),
        ("force_x", "force_y"),
        ("housing_weight", "housing_height"),
        ("holding_torque", "brake_torque"),
    ],
)
def test_no_key_of_another_meaning_is_suggested(typed, known):
    assert hint_for_key(typed, {known: known}) == ""


def test_a_unit_in_a_key_is_not_dropped_by_the_hint():
    assert "Did you mean stroke? Write the unit with the value" in refusal(GENERIC, stroke_in=20)


def test_a_key_in_the_wrong_table_is_told_its_own():
    assert "unit.stroke: unknown key. It is a key of [application]." in refusal(GENERIC | {"stroke": 1})
    assert "Did you mean screw? It takes diameter x lead" in refusal(GENERIC | {"lead": "5 TPI"}, stroke=1)


@pytest.mark.parametrize("typed", ["fixed-supported", "Fixed / Simple", "rigid-simply supported"])
def test_the_trades_names_for_a_screws_ends(typed):
    assert sized(GENERIC | {"ends": typed}, stroke=300).job["unit"]["ends"] == "fixed-floating"


def test_the_ends_are_not_turned_round():
    assert "is not offered" in refusal(GENERIC | {"ends": "supported-fixed"}, stroke=300)
