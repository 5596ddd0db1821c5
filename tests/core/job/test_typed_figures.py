"""Figures as catalogs and people write them: German thousands, fractions, teeth, and rates at the motor."""

import json
import math

import pytest

import ballscrew
from ballscrew.inputs import quantities as q
from ballscrew.job.jobfile import parse_job
from ballscrew.views.editing.storing import opened
from support.jobs import assert_values, check, refusal, sized
from support.motion import SCREW

AOK = {"product": "aok", "screw": "32x10"}
AXIS = {"stroke": 400, "speed": "0.3 m/s", "acceleration": 2, "mass": 40, "life": "900 h"}


@pytest.mark.parametrize(
    ("typed", "readings"),
    [
        ({"life": "20.000 h"}, "20000 h or 20 h"),
        ({"process_force": "6.000 N"}, "6000 N or 6 N"),
        ({"process_force": "1.962 N"}, "1962 N or 1.962 N"),
        ({"moves": [{"distance": 400, "force": "2.500 N"}, {"distance": -400}]}, "2500 N or 2.5 N"),
    ],
)
def test_what_may_be_thousands_is_provisional_also_when_stored(typed, readings):
    sizing = sized(AOK, **AXIS | typed)
    assert sizing.verdict == "provisional" and readings in check(sizing, "numbers").message
    stored = json.loads(sizing.to_json())
    assert ballscrew.size(stored) == sizing
    assert opened(stored, "axis").draft.design().sizing.verdict == "provisional"


def test_a_bare_number_in_a_job_file_may_be_thousands_too(tmp_path):
    text = "[application]\nstroke = 400\nspeed = 1.250\nmass = 40\nlife = 20.000\n"
    text += '[unit]\nproduct = "aok"\nscrew = "32x32"'
    (tmp_path / "job.toml").write_text(text, encoding="utf-8")
    message = check(ballscrew.size(tmp_path / "job.toml"), "numbers").message
    assert "20000 or 20" in message and "speed" not in message


@pytest.mark.parametrize(
    "typed",
    [
        {"stroke": "16.500 in"},
        {"stroke": "1.200 m"},
        {"dwell": "1.500 s"},
        {"life": "900.0000 h"},
        {"life": 123.456},
    ],
)
def test_what_reads_one_way_is_not_doubted(typed):
    sizing = sized(AOK, **AXIS | typed)
    assert "numbers" not in [each.id for each in ballscrew.size(json.loads(sizing.to_json())).checks]


@pytest.mark.parametrize(
    ("typed", "kind", "expected"),
    [
        ("250 kgf", q.MASS, 250),
        ("200 lbf", q.MASS, 90.718474),
        ("90:30", q.NUMBER, 3),
        ("90:36:00", q.NUMBER, 2.5),
        ("1/2 in", q.LENGTH, 12.7),
        ('1-1/4"', q.LENGTH, 31.75),
        ("2¾ in", q.LENGTH, 69.85),
        ("5 in./sec", q.SPEED, 0.127),
        ("40 in./sec.²", q.ACCELERATION, 1.016),
        ("160 oz.-in.", q.TORQUE, 10 * 4.4482216 * 0.0254),
        ("3000 R.P.M.", q.ROTARY_SPEED, 3000),
        ("48 V DC", q.VOLTAGE, 48),
        ("2.8 A/phase", q.CURRENT, 2.8),
        ("3.6 mH per phase", q.INDUCTANCE, 3.6),
    ],
)
def test_a_quantity_as_catalogs_print_it(typed, kind, expected):
    assert q.parse_quantity(typed, kind) == pytest.approx(expected)


@pytest.mark.parametrize("typed", ["30:90", "3:0"])
def test_teeth_that_may_be_a_step_up_are_refused(typed):
    with pytest.raises(ValueError, match="reads two ways"):
        q.parse_quantity(typed, q.NUMBER)


def test_rates_at_the_motor_are_converted_with_the_lead_and_the_ratio():
    motor = SCREW["motor"] | {"pulses_per_revolution": 800, "max_speed": "60000 pps"}
    unit = SCREW | {"ratio": "50:20", "motor": motor}
    sizing = sized(unit, stroke=400, mass=60, speed="40000 pulses/s", acceleration="3000 rad/s²")
    # 50 turns a second, and 4 mm for each turn of the motor.
    assert_values(sizing, motor_speed=3000, peak_force=60 * 3000 / math.tau * 0.004)
    assert check(sizing, "motor_speed").limit == 4500
    job = parse_job({"application": {"speed": "1200 rpm"}, "unit": {"screw": "SFU1605"}})
    assert job.application.speed == 0.1


def test_a_rate_at_the_motor_is_refused_where_the_job_does_not_say_enough():
    assert "does not tell the lead" in refusal({"product": "aok"}, stroke=400, acceleration="300 rad/s^2")
    assert "pulses_per_revolution" in refusal(SCREW, stroke=400, speed="4000 pps")
