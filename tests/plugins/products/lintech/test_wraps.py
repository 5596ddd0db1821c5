"""Motor wraps, hand cranks, and what the part number leaves to confirm."""

import pytest

from support.jobs import assert_values, designed, refusal, sized

MOTOR = {"inertia": 1e-4, "max_speed": 5000, "rated_torque": 3, "max_torque": 9}
UNIT = {"product": "lintech", "screw": "RS100050", "length": 900}
AXIS = {"speed": 0.127, "acceleration": 0.001, "mass": 100, "orientation": "vertical", "external_brake": True}
WHOLE = "RS075020-S4A-N7-W1-F3-M12-C345-E06-B00-L040.500"


def to_confirm(sizing):
    return " ".join(point.message for point in sizing.open_points if point.topic == "order_code")


def test_a_wrap_gears_the_motor_but_not_the_thrust():
    wrap = {"motor_mount": "NEMA 34 wrap", "ratio": 2, "drive_efficiency": 1}
    direct, design = sized(UNIT | {"motor": MOTOR}, **AXIS), designed(UNIT | {"motor": MOTOR} | wrap, **AXIS)
    torque, thrust = (direct.values[name].value for name in ("peak_torque", "housing_thrust"))
    assert_values(design.sizing, motor_speed=1200, peak_torque=torque / 2, housing_thrust=thrust)
    assert design.sizing.values["load_inertia"].origin == "estimated"
    assert "Motor wrap NEMA 34, i = 2" in [line.description for line in design.model.bom]
    assert "no ratios of motor wraps" in to_confirm(design.sizing)


def test_a_hand_crank_is_listed_and_to_be_confirmed():
    design = designed(UNIT | {"motor_mount": "hand crank"})
    assert design.model.bom[-1].description == "Hand crank"
    assert "smaller screws only" in to_confirm(design.sizing)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"motor_mount": "hand crank", "motor": MOTOR}, "takes the motor's place"),
        ({"motor_mount": "NEMA 23 wrap", "ends": "S1"}, "a Simple housing takes no motor mount"),
        ({"motor_mount": "NEMA 23 wrap", "coupling": "H"}, "unit.coupling"),
        ({"motor_mount": "NEMA 23", "ratio": 2}, "unit.ratio: is for a motor wrap."),
    ],
)
def test_refusals(options, message):
    assert message in refusal(UNIT | options)


def test_blanks_and_doubtful_digits_are_open_points():
    assert "blanks" in to_confirm(sized(UNIT))
    assert to_confirm(sized({"code": WHOLE})) == ""
    assert "B00 may stand for none" in to_confirm(sized({"code": WHOLE, "power_off_brake": "24 VDC"}))


def test_a_length_that_the_part_number_cannot_hold_is_not_rounded():
    assert "Write inches to 0.001" in refusal({"code": WHOLE + "4"})


def test_the_customer_bolts_both_housings_and_the_flange():
    assert designed(UNIT | {"flange": "F1"}).model.mounting_faces == (
        "drive_housing",
        "far_housing",
        "nut_flange",
    )
