import pytest
from hypothesis import given
from hypothesis import strategies as st

from ballscrew.inputs import quantities as q

LBF, INCH = 4.4482216152605, 25.4


@pytest.mark.parametrize(
    ("typed", "kind", "expected"),
    [
        (1000, q.LENGTH, 1000),
        ("1000", q.LENGTH, 1000),
        (" 1.2 M ", q.LENGTH, 1200),
        ('32"', q.LENGTH, 812.8),
        ("32″", q.LENGTH, 812.8),
        (".5 in", q.LENGTH, 12.7),
        ("6.080 in.", q.LENGTH, 154.432),
        ("0,500 m", q.LENGTH, 500),
        ("1'000 mm", q.LENGTH, 1000),
        ("1\u00a0000,5 mm", q.LENGTH, 1000.5),
        ("1,000.5 mm", q.LENGTH, 1000.5),
        ("1.000,5 mm", q.LENGTH, 1000.5),
        ("12 µm", q.LENGTH, 0.012),
        ("0,6 m/s", q.SPEED, 0.6),
        ("36 m/min", q.SPEED, 0.6),
        ("120 mm/sec", q.SPEED, 0.12),
        ("300 ipm", q.SPEED, 0.127),
        ("5 inches per second", q.SPEED, 0.127),
        ("1500 1/min", q.ROTARY_SPEED, 1500),
        ("1500 min-1", q.ROTARY_SPEED, 1500),
        ("1500 min⁻¹", q.ROTARY_SPEED, 1500),
        ("1500/min", q.ROTARY_SPEED, 1500),
        ("1 500 U/min", q.ROTARY_SPEED, 1500),
        ("25 rev/s", q.ROTARY_SPEED, 1500),
        ("5 m/s²", q.ACCELERATION, 5),
        ("5 m/s2", q.ACCELERATION, 5),
        ("5 m/s**2", q.ACCELERATION, 5),
        ("0.5 g", q.ACCELERATION, 4.903325),
        ("500 g", q.MASS, 0.5),
        ("200 lbs", q.MASS, 90.718474),
        ("200 lbs", q.FORCE, 200 * LBF),
        ("1 020 kgf", q.FORCE, 10002.783),
        ("18 KN", q.FORCE, 18000),
        ("−200 N", q.FORCE, -200),
        ("1.4Nm", q.TORQUE, 1.4),
        ("1.4 N·m", q.TORQUE, 1.4),
        ("1.4 N.m", q.TORQUE, 1.4),
        ("250 oz-in", q.TORQUE, 250 / 16 * LBF * INCH / 1000),
        ("1 lbf-ft", q.TORQUE, 1.3558179),
        ("8 kgcm2", q.INERTIA, 8e-4),
        ("1e-3 kg*m^2", q.INERTIA, 1e-3),
        ("1 oz-in^2", q.INERTIA, 1.82900e-5),
        ("34.56e6 in", q.TRAVEL, 877.824),
        ("20,000,000 rev", q.REVOLUTIONS, 2e7),
        ("250 ms", q.TIME, 0.25),
        ("50%", q.FRACTION, 0.5),
        ("30°", q.ANGLE, 30),
    ],
)
def test_a_quantity_reads_as_people_type_it(typed, kind, expected):
    assert q.parse_quantity(typed, kind) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    "typed",
    [
        *(
            "9**9**9 mm",
            "2*500 mm",
            "1 mm**9**9",
            "1000+5",
            "1/2 in",
            "1 1 mm",
            "10 00 mm",
            "1,5,0 mm",
            "1.2.3",
        ),
        *(
            "5 kg",
            "5 furlong",
            "mm",
            "",
            "inf",
            "nan mm",
            "1e999 mm",
            "1e9 mm",
            "1" * 200,
            "__import__('os')",
        ),
        *(float("nan"), float("inf"), 10**400, True, [1], None),
    ],
)
def test_what_is_no_length_is_refused(typed):
    with pytest.raises(ValueError, match=r"\.$"):
        q.parse_quantity(typed, q.LENGTH)


def test_an_ambiguous_number_gets_both_readings():
    with pytest.raises(ValueError, match=r"1500 mm or 1\.5 mm"):
        q.parse_quantity("1,500 mm", q.LENGTH)


@given(st.integers(1, 99_999), st.integers(1, 99), st.sampled_from([" .", " ,", ",.", ".,", "'.", "\u202f,"]))
def test_every_local_spelling_gives_the_same_number(whole, cents, marks):
    typed = f"{whole:,}".replace(",", marks[0]) + f"{marks[1]}{cents:02} mm"
    assert q.parse_quantity(typed, q.LENGTH) == pytest.approx(whole + cents / 100)


@given(st.text("0123456789.,-+e */^²'\"minskg%", max_size=14))
def test_any_text_gives_a_bounded_number_or_a_value_error(typed):
    try:
        number = q.parse_quantity(typed, q.SPEED)
    except ValueError as error:
        assert repr(typed) in str(error)
    else:
        assert abs(number) <= q.SPEED.largest
